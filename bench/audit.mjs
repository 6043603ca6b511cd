// `doctor` on whole projects, beside the bare parsing of the files in which it finds variables.
// `APPS` lists clones to audit, with `:` between them. `BEFORE` names another release's cli.cjs.
import { execFileSync, spawnSync } from 'node:child_process'
import { basename, delimiter, join } from 'node:path'
import { inTurn, median, printTable, ROOT, range, WORK, write } from './measure.mjs'

const CLI = join(WORK, 'node_modules/envkeel/dist/cli.cjs')
const SCRIPT = /\.[cm]?[jt]sx?$/
/** The audit does not parse these. */
const TEST = /(^|\/)(tests?|__tests__|e2e)\/|\.\w*(test|spec)\./
const PEAK = "process.on('exit', () => console.error(process.resourceUsage().maxRSS / 1024))"

const bareParsing = (files) => `
const { parse } = require(${JSON.stringify(join(ROOT, 'node_modules/@babel/parser'))})
for (const file of ${JSON.stringify(files)}) {
  const dialect = /ts$/.test(file) ? ['typescript'] : /tsx$/.test(file) ? ['typescript', 'jsx'] : ['jsx']
  const plugins = [...dialect, 'decorators']
  parse(require('fs').readFileSync(file, 'utf8'), { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, plugins })
}`

/** A project for a run without `APPS`. One file in five reads a variable. */
function generatedApp() {
  const filler = range(80, (at) => `export const step${at} = (a: number) => Math.max(a, ${at}) * 2`)
  for (let at = 0; at < 1500; at++) {
    const read = at % 5 === 0 ? `use(process.env.V${at})` : ''
    write(`generated/${at % 30}/${at}.ts`, [read, ...filler].join('\n'))
  }
  execFileSync('git', ['init', '--quiet'], { cwd: join(WORK, 'generated') })
  return join(WORK, 'generated')
}

function filesWithVariables(cwd) {
  const printed = execFileSync(process.execPath, [CLI, 'scan', '--json'], {
    cwd,
    maxBuffer: 2 ** 26,
  })
  const references = JSON.parse(printed).variables.flatMap((variable) => variable.references)
  return [...new Set(references.map(({ file }) => file))].filter(
    (file) => SCRIPT.test(file) && !TEST.test(file),
  )
}

function measure(cwd, args) {
  const preload = ['--require', write('peak.cjs', PEAK)]
  const options = { cwd, env: { PATH: process.env.PATH }, stdio: ['ignore', 'ignore', 'pipe'] }
  const start = performance.now()
  const { status, stderr } = spawnSync(process.execPath, [...preload, ...args], options)
  const seconds = (performance.now() - start) / 1000
  const megabytes = Number(stderr.toString().trim().split('\n').at(-1))
  if (status > 1 || Number.isNaN(megabytes)) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  return { seconds, megabytes }
}

function rowsOf(cwd) {
  const { BEFORE } = process.env
  const files = filesWithVariables(cwd)
  const contenders = [
    [`parsing ${files.length} files`, [write('parsing.cjs', bareParsing(files))]],
    ['doctor', [CLI, 'doctor', '--json']],
    ...(BEFORE ? [['doctor, before', [BEFORE, 'doctor', '--json']]] : []),
  ]
  const samples = inTurn(
    9,
    contenders.map(
      ([, args]) =>
        () =>
          measure(cwd, args),
    ),
  )
  const times = samples.map((own) => median(own.map(({ seconds }) => seconds)))
  return contenders.map(([name], at) => {
    const peak = Math.max(...samples[at].map(({ megabytes }) => megabytes))
    return [basename(cwd), name, times[at], times[at] / times[0], Math.round(peak)]
  })
}

export default function audit() {
  const apps = process.env.APPS?.split(delimiter) ?? [generatedApp()]
  printTable('The audit', ['Project', 'Work', 's', 'of parsing', 'peak MB'], apps.flatMap(rowsOf))
}

// The redactor, `run --redact`, `leaks`, and the verdict on values of awkward shapes.
import { execFileSync, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { inTurn, median, printTable, ROOT, range, runFresh, WORK, write } from './measure.mjs'

const MB = 1e6
const CLI = join(WORK, 'node_modules/envkeel/dist/cli.cjs')

const random = (seed, length) =>
  createHash('shake256', { outputLength: length })
    .update(`${seed}`)
    .digest('base64')
    .slice(0, length)

const KINDS = [
  (at) => random(at, 40),
  (at) => `ghp_${random(at, 36).replace(/\W/g, 'a')}`,
  (at) => `postgres://app:${random(at, 16).replace(/\W/g, '!')}@db.internal/shop`,
  (at) => `${random(at, 6)}"&\\ ${random(-at, 6)}`,
]
const KEY_OF_26_LINES = range(26, (line) => random(`key ${line}`, 64)).join('\n')
const VALUES = [...range(49, (at) => KINDS[at % KINDS.length](at)), KEY_OF_26_LINES]
const SECRETS = Object.fromEntries(VALUES.map((value, at) => [`S${at}_KEY`, value]))
const ENV_FILE = Object.entries(SECRETS)
  .map(([name, value]) => `${name}='${value}'`)
  .join('\n')

/** Lines as a web server logs them. One in a hundred has a secret. */
const LOG_LINES = range(50_000, (at) => {
  const msg = at % 100 === 0 ? `Cannot use ${VALUES[(at / 100) % 50]}` : 'Request completed'
  const request = { id: random(at, 22), method: 'GET', url: `https://shop.example/orders/${at}` }
  return `${JSON.stringify({ level: 30, time: 1.7e12 + at, request, status: 200, msg })}\n`
})

/** Makes a process write its peak memory as it ends. */
const peakMemory = () =>
  write(
    'peak.cjs',
    "process.on('exit', () => require('fs').writeSync(2, String(process.resourceUsage().maxRSS / 1024)))",
  )

/** The median seconds and peak megabytes of a shell command, in which `envkeel` is the command. */
function measureCommand(script, cwd, status = 0) {
  const envkeel = `envkeel() { "${process.execPath}" -r "${peakMemory()}" "${CLI}" "$@"; }`
  const once = () => {
    const start = performance.now()
    const result = spawnSync('sh', ['-c', `${envkeel}; ${script}`], {
      cwd,
      env: { PATH: process.env.PATH },
      encoding: 'utf8',
    })
    if (result.status !== status) throw new Error(result.stdout + result.stderr)
    return [(performance.now() - start) / 1000, Number(result.stderr)]
  }
  const [samples] = inTurn(5, [once])
  return [0, 1].map((part) => median(samples.map((sample) => sample[part])))
}

function row(name, size, [seconds, memory]) {
  return [name, Math.round(size / MB), seconds, Math.round(size / MB / seconds), Math.round(memory)]
}

function redactRows() {
  const log = LOG_LINES.join('')
  write('redact/.env', ENV_FILE)
  write('redact/.env.schema', 'S0_KEY=string')
  write('redact/log', log)
  return [100 * MB, 1000 * MB].map((size) => {
    const copies = Math.ceil(size / log.length)
    const script = `envkeel run --redact -- cat ${'log '.repeat(copies)} | cat > /dev/null`
    return row('`run --redact`', copies * log.length, measureCommand(script, join(WORK, 'redact')))
  })
}

/** Real minified code, and the same as the text of a source map, which is full of escapes. */
function bundles() {
  const code = readFileSync(join(ROOT, 'dist/vendor/babel-parser.cjs'), 'latin1')
  const source = readFileSync(join(ROOT, 'dist/chunk-commands.cjs'), 'latin1')
  return code + JSON.stringify({ sourcesContent: [source, source] })
}

function leaksRows() {
  const text = bundles()
  const copies = Math.ceil((100 * MB) / text.length)
  const size = copies * text.length
  const cwd = join(WORK, 'leaks')
  write('leaks/.env', ENV_FILE)
  write('leaks/env.ts', "import { str } from 'envkeel'\nexport default { S0_KEY: str() }")
  write('leaks/one/all.js', text.repeat(copies) + VALUES[0])
  for (let at = 0; at < 5000; at++) {
    const start = (at * 20_000) % (text.length - 20_000)
    write(`leaks/many/${at % 50}/${at}.js`, `/* ${at} */${text.slice(start, start + 20_000)}`)
  }
  execFileSync('sh', ['-c', 'git init -q . && git add many'], { cwd })
  return [
    row('`leaks`, one file', size, measureCommand('envkeel leaks one', cwd, 1)),
    row('`leaks`, 5,000 files', 100 * MB, measureCommand('envkeel leaks many', cwd)),
    row('`leaks --staged`, the same', 100 * MB, measureCommand('envkeel leaks --staged', cwd)),
  ]
}

function perLine() {
  const { redactor } = createRequire(join(WORK, 'package.json'))('envkeel')
  const hide = redactor(SECRETS)
  const pass = () => {
    const start = performance.now()
    for (const line of LOG_LINES) hide(line)
    return ((performance.now() - start) * 1000) / LOG_LINES.length
  }
  const firstStart = performance.now()
  hide('')
  const first = performance.now() - firstStart
  const header = ['first text, ms', 'each line, µs']
  printTable('A redactor of 50 secrets', header, [[first, median(inTurn(9, [pass])[0])]])
}

const repeated = (unit) => (size) => unit.repeat(size / unit.length)
const SHAPES = {
  'one letter': repeated('a'),
  'random base64': (size) => random('value', size),
  'URLs with logins': repeated('a://u:p@'),
  'passwords as parameters': (size) => range(size / 20, (at) => `pass=aaaaaaaa${at}`).join('&'),
  'lines that start alike': (size) => range(size / 14, (at) => `aaaaaaaa${at}`).join('\n'),
  'JSON of short texts': (size) => JSON.stringify(range(size / 11, (at) => `abc${at}`)),
  'JSON that is nested': (size) => '['.repeat(size / 2) + ']'.repeat(size / 2),
}

const SHAPE_PROGRAM = `const { cleanEnv, redact, redactor, str } = require('envkeel')
const value = require('fs').readFileSync(process.argv[2], 'utf8')
const time = (work) => { const start = performance.now(); work(); return performance.now() - start }
console.log(JSON.stringify([
  time(() => redact(cleanEnv({ A: value }, { A: str() }))),
  time(() => redactor({ A_KEY: value })(value)),
]))`

function shapeRow([name, make]) {
  const program = write('shape.cjs', SHAPE_PROGRAM)
  const runs = [MB / 10, MB].map((size) => {
    const file = write(`shape-${size}`, make(size))
    return () => runFresh([program, file])
  })
  const [small, large] = inTurn(3, runs)
  const timeOf = (samples, part) => median(samples.map((sample) => sample[part]))
  const cells = (part) => [
    Math.round(timeOf(large, part)),
    timeOf(large, part) / timeOf(small, part),
  ]
  return [name, ...cells(0), ...cells(1)]
}

export default function secrets() {
  const rows = [...redactRows(), ...leaksRows()]
  printTable('50 secrets, whole processes', ['Work', 'MB', 's', 'MB a second', 'peak MB'], rows)
  perLine()
  const header = ['A value of 1 MB', '`redact`, ms', 'of 0.1 MB', '`redactor`, ms', 'of 0.1 MB']
  printTable('Awkward values', header, Object.entries(SHAPES).map(shapeRow))
}

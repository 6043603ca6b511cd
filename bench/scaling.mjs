// The same work at one size and at ten times that size, each in a fresh process.
import { inTurn, median, printTable, range, runFresh, write } from './measure.mjs'

const FILLER = range(
  40,
  (at) =>
    `export function step${at}(input: { a: number }): number {\n  return input.a * ${at} + Math.max(1, 2)\n}`,
).join('\n')

const envFile = (name, line) => (size) => {
  write(`${name}-${size}/.env`, range(size, line).join('\n'))
  return `require('envkeel/node').loadEnv({ dir: '${name}-${size}', pure: true, onWarning() {} })`
}

const sourceTree = (every) => (size) => {
  for (let at = 0; at < size; at++)
    write(
      `tree-${every}-${size}/${at % 40}/${at}.ts`,
      `${at % every ? '' : `use(process.env.V${at % 200})\n`}${FILLER}`,
    )
  return `require('envkeel/tools').doctor({ cwd: 'tree-${every}-${size}' })`
}

const workspace = (size) => {
  for (let at = 0; at < size; at++) {
    const dir = `workspace-${size}/packages/p${at}`
    const dependencies = { [`p${at >> 1}`]: '*' }
    write(`${dir}/package.json`, JSON.stringify({ name: `p${at}`, dependencies }))
    write(`${dir}/.env.example`, `V${at}=1\nOLD_${at}=1`)
    write(`${dir}/index.ts`, `use(process.env.V${at}, process.env.LOST_${at})\n${FILLER}`)
  }
  return `require('envkeel/tools').doctor({ cwd: 'workspace-${size}' })`
}

const WORKS = [
  [
    'cleanEnv, variables',
    2000,
    (size) =>
      `const { cleanEnv, port } = require('envkeel'); const all = (make) => Object.fromEntries(Array.from({ length: ${size} }, (_, at) => ['V' + at, make()])); cleanEnv(all(() => '80'), all(port))`,
  ],
  [
    'safeCleanEnv, failing variables',
    2000,
    (size) =>
      `const { safeCleanEnv, port } = require('envkeel'); const all = (make) => Object.fromEntries(Array.from({ length: ${size} }, (_, at) => ['V' + at, make(at)])); safeCleanEnv(all((at) => at % 2 ? 'x' : undefined), all(() => port()))`,
  ],
  ['loadEnv, lines', 10_000, envFile('lines', (at) => `V${at}=value ${at}`)],
  ['loadEnv, unclosed quotes', 10_000, envFile('quotes', (at) => `V${at}="value`)],
  ['loadEnv, a chain of references', 10_000, envFile('chain', (at) => `V${at}=\${V${at + 1}}`)],
  ['doctor, 4 kB files, 1 in 5 with a read', 1200, sourceTree(5)],
  ['doctor, 4 kB files, all with a read', 1200, sourceTree(1)],
  ['doctor, packages of a workspace', 200, workspace],
]

const program = (code) => `const start = performance.now()
;(async () => { ${code.replace(/^require\('envkeel\/tools/, 'await $&')} })().then(() => console.log(JSON.stringify([performance.now() - start, process.resourceUsage().maxRSS / 1024])))`

export default function scaling() {
  const rows = WORKS.map(([name, size, prepare]) => {
    const files = [size, size * 10].map((one) => write(`scaling-${one}.cjs`, program(prepare(one))))
    const [[time, memory], [moreTime, moreMemory]] = inTurn(
      5,
      files.map((file) => () => runFresh([file])),
    ).map((samples) => [0, 1].map((part) => median(samples.map((sample) => sample[part]))))
    return [name, size, Math.round(time), Math.round(memory), moreTime / time, moreMemory / memory]
  })
  printTable(
    'Ten times the input',
    ['Work', 'Size', 'ms', 'peak MB', 'time, at 10 times', 'memory, at 10 times'],
    rows,
  )
}

// What the command adds to the start of Node.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { inTurn, median, printTable, WORK, write } from './measure.mjs'

export default function command() {
  const cli = join(WORK, 'node_modules/envkeel/dist/cli.cjs')
  write(
    'app/env.ts',
    "import { port } from 'envkeel'\nexport default { PORT: port({ default: 80 }) }",
  )
  const contenders = [
    ['node, with an empty file', [write('empty.cjs', '')]],
    ['envkeel --help', [cli, '--help']],
    ['envkeel check, on a TypeScript spec', [cli, 'check', '--cwd', join(WORK, 'app')]],
  ]
  const time = (args) => () => {
    const start = performance.now()
    execFileSync(process.execPath, args, { env: {} })
    return performance.now() - start
  }
  const times = inTurn(
    21,
    contenders.map(([, args]) => time(args)),
  ).map(median)
  printTable(
    'The command',
    ['Process', 'ms', 'over Node, ms'],
    contenders.map(([name], index) => [
      name,
      Math.round(times[index]),
      Math.round(times[index] - times[0]),
    ]),
  )
}

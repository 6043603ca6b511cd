// The type checker's work for a spec of 200 variables, each of which is read.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { printTable, ROOT, range, WORK, write } from './measure.mjs'

const SPECS = [
  'str()',
  'num({ default: 1 })',
  'bool({ default: false })',
  "str({ choices: ['a#', 'b'] })",
  'url({ default: undefined })',
  'port({ devDefault: 80 })',
  'json<{ a: # }>()',
  "email({ desc: 'Who' })",
]

function instantiations(id) {
  const specs = range(200, (at) => `V${at}: lib.${SPECS[at % SPECS.length].replace('#', at)}`)
  const file = write(
    `types-${id}.mts`,
    `import * as lib from '${id}'\nconst env = lib.cleanEnv({}, { ${specs.join(',\n')} })\nexport const all = [${range(200, (at) => `env.V${at}`)}]`,
  )
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--extendedDiagnostics',
  ]
  const output = execFileSync(
    process.execPath,
    [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, file],
    { cwd: WORK, encoding: 'utf8' },
  )
  return Number(/Instantiations: +(\d+)/.exec(output)[1])
}

export default function types() {
  const rows = [
    ['envkeel', 'envkeel'],
    ['envalid 8.2', 'envalid8'],
    ['envalid 9', 'envalid9'],
  ].map(([name, id]) => [name, instantiations(id)])
  printTable('Type instantiations for 200 variables', ['Library', 'Instantiations'], rows)
}

// Loading a library and validating 30 variables, timed inside a fresh process.
import { inTurn, median, printTable, range, runFresh, write } from './measure.mjs'

const KINDS = [
  ['str', 'some text', 'asString', 'z.string()'],
  ['num', '0.25', 'asFloat', 'z.coerce.number()'],
  ['bool', 'true', 'asBool', 'z.stringbool()'],
  ['port', '8080', 'asPortNumber', 'z.coerce.number().int().min(1).max(65535)'],
  ['url', 'https://example.com/a', 'asUrlString', 'z.url()'],
  ['email', 'a@example.com', 'asEmailString', 'z.email()'],
  ['json', '{"a":1}', 'asJson', 'z.string().transform((text) => JSON.parse(text))'],
  ['host', 'db.example.com', 'asString', 'z.hostname()'],
]
const VARIABLES = range(30, (index) => [`SETTING_${index}`, ...KINDS[index % KINDS.length]])
const object = (valueFor) =>
  `{ ${VARIABLES.map(([name, ...kind]) => `${name}: ${valueFor(name, ...kind)}`).join(', ')} }`
const likeEnvalid = `lib.cleanEnv(process.env, ${object((_, kind) => `lib.${kind}()`)})`

const LIBRARIES = [
  ['an empty package', 'empty', object((name) => `process.env.${name}`)],
  ['envkeel', 'envkeel', likeEnvalid],
  ['envalid 8.2', 'envalid8', likeEnvalid],
  ['envalid 9', 'envalid9', likeEnvalid],
  [
    'envsafe',
    'envsafe',
    `lib.envsafe(${object((_, kind) => `lib.${kind === 'host' ? 'str' : kind}()`)})`,
  ],
  [
    'env-var',
    'env-var',
    object((name, _, __, method) => `(lib.default ?? lib).get('${name}').required().${method}()`),
  ],
  [
    't3-env with Zod',
    '@t3-oss/env-core',
    `lib.createEnv({ runtimeEnv: process.env, server: ${object((...kind) => kind[4])} })`,
  ],
  [
    'dotenv (no validation)',
    'dotenv',
    "(lib.config({ quiet: true, path: 'startup.env' }), process.env)",
  ],
]

function program(id, expression, format) {
  const load = (name) => (format === 'cjs' ? `require('${name}')` : `await import('${name}')`)
  return `const start = process.hrtime.bigint()
const lib = ${load(id)}
${id.includes('t3') ? `const { z } = ${load('zod')}` : ''}
const env = ${expression}
const end = process.hrtime.bigint()
if (env.SETTING_0 !== 'some text') throw new Error('wrong result')
console.log(Number(end - start) / 1e6)`
}

export default function startup() {
  const env = Object.fromEntries(VARIABLES.map(([name, , value]) => [name, value]))
  write('startup.env', VARIABLES.map(([name, , value]) => `${name}=${value}`).join('\n'))
  write(
    'node_modules/empty/package.json',
    '{ "exports": { "import": "./index.mjs", "require": "./index.cjs" } }',
  )
  for (const format of ['cjs', 'mjs']) write(`node_modules/empty/index.${format}`, '')

  const [cjs, esm] = ['cjs', 'mjs'].map((format) => {
    const files = LIBRARIES.map(([, id, expression], index) =>
      write(`startup-${index}.${format}`, program(id, expression, format)),
    )
    return inTurn(
      151,
      files.map((file) => () => runFresh([file], env)),
    ).map(median)
  })
  const ratio = (times, index) => times[index] / Math.min(times[2], times[3])
  printTable(
    'Load and validate 30 variables',
    ['Library', 'CommonJS, ms', 'of the faster envalid', 'ESM, ms', 'of the faster envalid'],
    LIBRARIES.map(([name], index) => [
      name,
      cjs[index],
      ratio(cjs, index),
      esm[index],
      ratio(esm, index),
    ]),
  )
}

import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { BIN, project, start } from '../support/project'

const issuesOf = (app, flags = '', env = {}) =>
  JSON.parse(app.envkeel(`check --json ${flags}`.trim(), env).stdout).issues.map(
    ({ name, code }) => `${name} ${code}`,
  )

const ESM = "import { cleanEnv, port, url } from 'envkeel'\n"
const CJS = "const { cleanEnv, port, url } = require('envalid')\n"
const CALL = 'cleanEnv(process.env, { A: port(), B: url() })'

test.each([
  ['exported specs', { 'env.ts': `${ESM}export const specs: object = { A: port(), B: url() }` }],
  ['a default export', { 'src/env.mjs': `${ESM}await 0; export default { A: port(), B: url() }` }],
  [
    'a schema in CommonJS',
    { 'src/config/env.cjs': `${CJS}exports.schema = { A: port(), B: url() }` },
  ],
  ['module.exports', { 'env.js': `${CJS}module.exports = { A: port(), B: url() }` }],
  [
    'a call of envalid, which is not installed',
    {
      'env.ts': `import * as e from 'envalid'\nexport default e.cleanEnv(process.env, { A: e.port(), B: e.url() })`,
    },
  ],
  [
    'two calls, with the first one’s value used between',
    { 'env.js': `${CJS}new URL(cleanEnv({}, { B: url() }).B); cleanEnv({}, { A: port() })` },
  ],
  [
    'tsconfig paths',
    {
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
      'lib/a.ts': `${ESM}export enum E { X }\nexport const A = port()`,
      'env.ts': `${ESM}import { A } from '@/a'\ncleanEnv({}, { A, B: url() })`,
    },
  ],
  ['a call in an imported ES module', { 'env.mjs': "import './b.mjs'", 'b.mjs': ESM + CALL }],
  ['a call in a required module', { 'env.cjs': "require('./b.cjs')", 'b.cjs': CJS + CALL }],
  ['the setting', { 'package.json': { envkeel: { spec: 'c.mts' } }, 'c.mts': ESM + CALL }],
  [
    'a module that prints and lingers',
    {
      'env.js': `${CJS}console.log(1); require('fs').writeSync(1, '2'); ${CALL}; setInterval(() => {}, 9)`,
    },
  ],
  ['a module that exits', { 'env.js': `${CJS}${CALL}; process.exit(0)` }],
  [
    'a module that exports, then throws',
    { 'env.ts': `${ESM}export const specs = { A: port(), B: url() }\nthrow new Error('late')` },
  ],
  ['a module that waits for ever', { 'env.mjs': `${ESM}${CALL}; await new Promise(() => {})` }],
  [
    'env.schema.json',
    { 'env.schema.json': { A: { type: 'port' }, B: { type: 'url', required: true } } },
  ],
  ['.env.schema', { '.env.schema': '\ufeffA=port\r\nB=url # note' }],
])('check finds the spec in %s', (_, files) => {
  expect(issuesOf(project({ '.env': 'A=x', ...files })).sort()).toEqual(['A invalid', 'B missing'])
})

test('the options of the module’s calls count', () => {
  const app = project({
    'conf/.env': '[APP]\nMIN=2\nMAX=1',
    'env.ts': `import { cleanEnv, int } from 'envkeel'\nimport { loadEnv } from 'envkeel/node'
      cleanEnv(loadEnv({ dir: 'conf', sections: true }), { MIN: int(), MAX: int() }, { prefix: 'APP_', refine: (env) => env.MIN > env.MAX && { MIN: 'too high' } })`,
  })
  expect(app.envkeel('check')).toMatchObject({
    status: 1,
    stdout: 'Invalid environment variables:\n    APP_MIN: too high (.env:2)\n',
    stderr: '',
  })
})

test('flags choose the files, the process and strictness', () => {
  const app = project({
    'env.js': `${CJS}cleanEnv({}, { A: port() }); cleanEnv({}, { B: port() })`,
    '.env': 'A=1\nB=1\nC=1',
    '.env.ci': 'A=x',
    'x.env': 'A=1',
    'y.env': 'B=x',
  })
  expect(app.envkeel('check --quiet')).toMatchObject({ status: 0, output: '' })
  expect(issuesOf(app, '--strict')).toEqual(['C undeclared'])
  expect(issuesOf(app, '--profile ci')).toEqual(['A invalid'])
  expect(issuesOf(app, '-e x.env')).toEqual(['B missing'])
  expect(issuesOf(app, '-e x.env -e y.env', { B: '1' })).toEqual([])
  expect(issuesOf(app, '-e x.env -e y.env --pure', { B: '1' })).toEqual(['B invalid'])
})

test('check warns of a blank required string and of a refused default', () => {
  const app = project({
    '.env': 'A=\nC=',
    'env.schema.json': {
      A: { type: 'string' },
      B: { type: 'port', default: 70000 },
      C: { required: false },
    },
  })
  const { ok, warnings } = JSON.parse(app.envkeel('check --json').stdout)
  expect([ok, warnings]).toMatchObject([
    true,
    [
      { code: 'blank', name: 'A', file: '.env', line: 1 },
      { code: 'invalid-default', name: 'B' },
    ],
  ])
})

test('.env.schema has types, bounds, choices, patterns and defaults', () => {
  const app = project({
    '.env.schema':
      'PORT=port:min=1024,max=65535\nMODE=enum(a|b):a\nTELEMETRY_URL?=url\nID=regex:/^x#/\nRETRIES=3\nWAIT=duration:5s\nHOME_URL=https://a.example',
  })
  expect(issuesOf(app, '', { PORT: '80', MODE: 'c', TELEMETRY_URL: 'x', ID: 'y' })).toEqual([
    'PORT invalid',
    'MODE invalid',
    'TELEMETRY_URL invalid',
    'ID invalid',
  ])
  const { variables } = JSON.parse(app.envkeel('explain --json', { PORT: '1024', ID: 'x#' }).stdout)
  expect(variables.map(({ value }) => value)).toEqual([
    1024,
    'a',
    undefined,
    'x#',
    '3',
    5000,
    'https://a.example',
  ])
})

test.each([
  ['check', {}, /No spec found/],
  ['generate example', { 'env.ts': 'cleanEnv({;' }, /env\.ts: .*Unexpected token.*env\.ts:1/],
  ['check', { 'env.ts': "import 'gone'" }, /Cannot find module 'gone'/],
  ['check', { 'env.js': 'exports.a = 1' }, /neither calls cleanEnv .* nor exports/],
  ['check', { 'env.js': `${CJS}${CALL}; port({ min: 2, max: 1 })` }, /Bad spec/],
  ['check --spec gone.ts', {}, /gone\.ts: There is no such file/],
  ['check -e gone', { 'env.js': CJS + CALL }, /gone: There is no such file/],
  ['check --cwd gone', {}, /no such directory/],
  ['check --nope', {}, /unknown option '--nope'/],
  ['check', { 'package.json': { envkeel: { spek: 'a' } } }, /Did you mean spec\?/],
  ['check', { 'env.schema.json': '{\n"A": 1,}' }, /env\.schema\.json:2: This is not valid JSON/],
  [
    'check',
    { 'env.schema.json': { A: { type: 'prot' } } },
    /A: there is no type prot. Did you mean port\?/,
  ],
  ['check', { '.env.schema': '\nA=bool:min=1' }, /\.env\.schema:2: A: the type bool takes no min/],
  ['diff a', { a: '' }, /two or more files/],
  ['explain C', { 'env.js': CJS + CALL }, /C is not declared/],
  ['run -- no-such-program', { '.env.schema': '' }, /Cannot start no-such-program/],
  ['generate other', {}, /Allowed choices/],
  ['hook install', {}, /no git repository/],
])('%s cannot run: %#', (command, files, message) => {
  const app = project(files)
  const before = readdirSync(app.dir)
  const { status, stdout, stderr } = app.envkeel(command)
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([
    2,
    '',
    [expect.stringMatching(message)],
  ])
  expect(readdirSync(app.dir)).toEqual(before)
})

test.each([
  'check',
  'run',
  'explain',
  'list',
  'diff',
  'generate',
  'init',
  'scan',
  'doctor',
  'leaks',
  'hook',
  'mcp',
])('%s --help has an example', (name) => {
  expect(project().envkeel([name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Example:\n  envkeel ${name} `),
  })
})

test('check --watch checks again when a file or the spec is saved', async () => {
  const app = project({
    'env.mjs': "import './inner.mjs'",
    'inner.mjs': `${ESM}cleanEnv({}, { A: port() })`,
  })
  const { child, printed } = start(app, 'check', '--watch')
  await printed('A: Not set')
  app.write('.env.local', 'A=1')
  await printed('is valid')
  app.write('inner.mjs', ESM + CALL)
  expect(await printed('B: Not set')).toMatch(/A: Not set.*is valid.*B: Not set/s)
  child.kill()
})

describe('run', () => {
  const app = project({
    '.env': 'A=yes\nBLANK=',
    'env.ts': `import * as e from 'envkeel'
      export default { A: e.bool(), BLANK: e.int({ default: 1 }), WAIT: e.duration({ default: 90000 }), L: e.list({ default: ['a', 'b'] }), NONE: e.str({ default: undefined }), OWN: e.makeValidator((x) => x.length)({ default: 5 }) }`,
  })

  test('fills in defaults, leaves the unset unset, and starts no shell', () => {
    const { stdout } = app.envkeel([
      'run',
      '--',
      'node',
      '-p',
      'JSON.stringify([process.env, process.argv[1]])',
      '$A;--json',
    ])
    expect(JSON.parse(stdout)).toEqual([
      { PATH: process.env.PATH, A: 'yes', BLANK: '1', WAIT: '90s', L: 'a,b' },
      '$A;--json',
    ])
  })

  test('passes on the exit code, and does not start on an invalid env', () => {
    expect(app.envkeel(['run', 'node', '-e', 'process.exit(7)']).status).toBe(7)
    expect(app.envkeel('run -- echo started', { A: 'x' })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('A: Invalid bool'),
    })
  })

  test.each([
    ["process.on('SIGTERM', () => process.exit(5))", [5, null]],
    ['', [null, 'SIGTERM']],
  ])('passes on a signal: %#', async (handler, ending) => {
    const { child, printed } = start(
      app,
      'run',
      '--',
      'node',
      '-e',
      `${handler}; console.log('up'); setInterval(() => {}, 99)`,
    )
    await printed('up')
    child.kill('SIGTERM')
    expect(await once(child, 'exit')).toEqual(ending)
  })
})

test('explain shows origins and what was shadowed', () => {
  const app = project({ '.env.schema': 'A=int\nB=int:2', '.env': 'A=1', '.env.local': '\nA=3' })
  expect(app.envkeel('explain').stdout).toBe(
    'A          3    .env.local:2\n  shadows  "1"  .env:1\nB          2    default\n',
  )
  expect(app.envkeel('explain B').stdout).toBe('B  2  default\n')
})

test('diff tells that two secrets differ, and makes a matrix of three files', () => {
  const app = project({
    a: `N=1\nS=\x1b[2J\nTOKEN=${SECRET}a`,
    b: `N=1\nTOKEN=${SECRET}b`,
    c: `TOKEN=${SECRET}a`,
  })
  expect(app.envkeel('diff a a').status).toBe(0)
  expect(app.envkeel('diff a b')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /S +\\u001b\[2J +\(unset\)\nTOKEN +\*+ \(1\) +\*+ \(2\) +different/,
    ),
  })
  expect(app.envkeel('diff a b c').stdout).toMatch(
    /\(1\).*\(2\).*\(1\).*\nCoverage +100% +66% +33%/,
  )
})

test('no command prints a secret, a secret default or a password', () => {
  const app = project({
    '.env': `PIN=${SECRET}\nDB=postgres://u:${SECRET}@db/a\nCOPY=x\${PIN}\nDATA={"token":"${SECRET}"}`,
    '.env.local': `PIN=${SECRET}2\nDB=postgres://u:${SECRET}2@db:x/a`,
    'env.ts': `import { cleanEnv, json, num, str, url } from 'envkeel'
      const env = cleanEnv(process.env, {
        PIN: num({ secret: true }), DB: url(), COPY: num(), DATA: json({ default: { password: '${SECRET}' } }),
        TOKEN: str({ default: '${SECRET}', choices: ['${SECRET}'] }),
        CACHE: url({ default: 'redis://:${SECRET}@h', example: 'redis://:${SECRET}@h' }),
      })
      throw new Error(process.env.PIN)`,
  })
  const commands = [
    ['check', 1, /PIN: Invalid num.*DB: Invalid url/s],
    ['explain', 1, /redis:\/\/:\*{8}@h/],
    ['run true', 1, /PIN: Invalid num.*DB: Invalid url/s],
    ['diff .env .env.local', 1, /postgres:\/\/u:\*{8}@db:x\/a/],
    ['generate example -o -', 0, /#: num; required; secret/],
    ['generate docs -o -', 0, /\| `CACHE` \| url/],
    ['generate json-schema -o -', 0, /writeOnly.*CACHE/s],
    ['scan', 0, /CACHE.*fallback.*\*{8}.*TOKEN/s],
    ['doctor', 1, /COPY: Invalid num.*PIN: Invalid num/s],
    ['init --dry-run', 0, /PIN: str\(\{ secret: true \}\)/],
  ]
  for (const [command, status, shown] of commands) {
    const asText = app.envkeel(command)
    const asJson = app.envkeel(`--json ${command}`)
    expect([command, asText.status, asJson.status]).toEqual([command, status, status])
    expectNoPartOf(SECRET, asText.output, shown)
    expectNoPartOf(SECRET, asJson.output, /^\{.*PIN/s)
  }
})

/** Runs each command of `expected`, which has its exit status and what it shows beside the secret. */
function expectEachToHideSecret(app, expected) {
  for (const [command, [status, shown]] of Object.entries(expected)) {
    const result = app.envkeel(command)
    expect([command, result.status]).toEqual([command, status])
    expectNoPartOf(SECRET, result.output, shown)
  }
}

test.each([
  [
    'a default built from it',
    `A_TOKEN=${SECRET}`,
    "Object.assign(process.env, require('dotenv-like')); cleanEnv({}, { B: str({ default: process.env.A_TOKEN }) })",
    {
      check: [0, 'is valid'],
      explain: [0, /B +"\*{8}" +default/],
      'generate docs -o -': [0, '| `B` | str | no | `********`'],
      doctor: [0, 'No findings'],
    },
  ],
  [
    'a lost quote',
    `B="x\nPIN=${SECRET}\nC=x"`,
    'cleanEnv({}, { B: str(), PIN: str({ secret: true }) })',
    {
      check: [1, 'B runs over lines'],
      explain: [1, /B +"\*{8}" +\.env:1/],
      'generate docs -o -': [0, '| `PIN` | str | yes'],
      doctor: [1, 'B runs over lines'],
    },
  ],
  [
    'a lost line break',
    `B=80PIN=${SECRET}`,
    'cleanEnv({}, { B: port(), PIN: str({ secret: true }) })',
    {
      check: [1, 'B: Invalid port'],
      explain: [1, 'B: Invalid port'],
      'generate docs -o -': [0, '| `B` | port | yes'],
      doctor: [1, 'B: Invalid port'],
    },
  ],
  [
    'a value that wrapped',
    `A_TOKEN=\n${SECRET}==`,
    'cleanEnv({}, {}, { strict: true })',
    {
      check: [1, '.env:2: This line is ignored'],
      explain: [1, 'A_TOKEN: Not declared'],
      'generate docs -o -': [0, '# Environment variables'],
      doctor: [0, 'This line is ignored'],
    },
  ],
  [
    'the module’s own error',
    `A_TOKEN=${SECRET}`,
    'cleanEnv({}, {}); require(process.env.A_TOKEN)',
    {
      check: [0, "Cannot find module '********'"],
      explain: [0, "Cannot find module '********'"],
      'generate docs -o -': [0, 'The module stopped early'],
      doctor: [0, 'No findings'],
    },
  ],
])('a secret does not show through %s', (_, text, code, expected) => {
  const app = project({
    '.env': text,
    other: '',
    'node_modules/dotenv-like.js': `exports.A_TOKEN = '${SECRET}'`,
    'env.js': `const { cleanEnv, port, str } = require('envkeel'); ${code}`,
  })
  expectEachToHideSecret(app, expected)
})

test('each call is checked against the files that it loads, or that the module put in its process', () => {
  const app = project({
    'a.env': 'A=1',
    'b.env': 'B=1',
    'env.mjs': `import 'server-only'\n${ESM}import { loadEnv } from 'envkeel/node'
      process.env.C = '1'
      cleanEnv(loadEnv({ files: ['a.env'] }), { A: port() }); cleanEnv(loadEnv({ files: ['b.env'] }), { B: port(), C: port() })`,
  })
  expect(issuesOf(app)).toEqual([])
})

test('-e reads a pipe, and run --pure passes on nothing that it has not validated', () => {
  const app = project({
    'env.js': `${CJS}cleanEnv({}, { A: port(), B: port({ default: undefined }) })`,
  })
  const script = `echo A=1 | "${BIN}" run --pure -e /dev/stdin -- node -p '[process.env.A, process.env.B].join()'`
  expect(app.exec('sh', ['-c', script], { B: 'x' }).output).toBe('1,\n')
})

test.each([
  [
    'the secrets option',
    `cleanEnv({}, { PIN: str(), ALSO: str({ default: '${SECRET}' }) }, { secrets: ['PIN', 'ALSO'] })`,
    {
      check: [0, 'is valid'],
      explain: [0, /PIN +"\*{8}".*ALSO +"\*{8}"/s],
      'generate example -o -': [0, 'default: ********; secret'],
      doctor: [1, 'ALSO falls back'],
    },
  ],
  [
    'another call',
    'cleanEnv({}, { PIN: str({ secret: true }) }); cleanEnv({}, { PIN: port() })',
    {
      check: [1, 'PIN: Invalid port'],
      explain: [1, 'PIN: Invalid port'],
      'generate example -o -': [0, 'required; secret\nPIN='],
      doctor: [1, 'PIN: Invalid port'],
    },
  ],
])('what %s calls secret stays hidden', (_, code, expected) => {
  const app = project({
    '.env': `PIN=${SECRET}`,
    'env.js': `const { cleanEnv, port, str } = require('envkeel'); ${code}`,
  })
  expectEachToHideSecret(app, expected)
})

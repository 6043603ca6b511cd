// How far the scan follows a name on its way to the env, and a value on its way from it.
import { scan } from '../../../src/tools'
import { project } from '../../support/project'

/** Each variable in short: one with a fallback has it after `=`, and another optional one ends in `?`. */
async function found(files) {
  const { variables, warnings } = await scan({ cwd: project(files).dir })
  expect(warnings).toEqual([])
  return variables.map(({ name, references: [{ optional, fallback }] }) => {
    if (fallback !== undefined) return `${name}=${fallback}`
    return optional ? `${name}?` : name
  })
}

const NEED =
  'function need(name) { const v = process.env[name]; if (!v) throw new Error(name); return v }'
const GET = 'const get = (name, otherwise) => process.env[name] ?? otherwise'

test.each([
  ["const raw = { a: process.env.A }; use(raw.a || 'x')", ['A=x']],
  ["const { a } = { a: process.env.A }; use(a ?? 'x')", ['A=x']],
  ["class K { constructor() { this.a = process.env.A } f() { return this.a || 'x' } }", ['A=x']],
  ["use((flag ? other : process.env.A) ?? 'x')", ['A=x']],
  ['const or = (text, n) => (text ? +text : n); use(or(process.env.A, 8))', ['A?']],
  ["function f(a = 'x') { use(a) } f(process.env.A)", ['A=x']],
  ['use(toInteger(process.env.A, 8))', ['A=(expression)']],
  ['use(parseInt(process.env.A, 10))', ['A']],
  ["if (process.env.A === 's3') use(process.env.B)", ['A?', 'B?']],
  ["switch (process.env.A) { case 's3': use(process.env.B) }", ['A?', 'B?']],
  ["if (process.env.NODE_ENV === 'production') use(process.env.B)", ['B', 'NODE_ENV?']],
  ["const a = process.env.A || ''; if (!a) throw new Error()", ['A']],
  ['const raw = { a: process.env.A, b: process.env.B }; use(raw.a, raw.b || 1)', ['A', 'B=1']],
])('follows the value in %s', async (code, expected) => {
  expect(await found({ 'a.js': code })).toEqual(expected)
})

test.each([
  ["const KEY = 'A'; use(process.env[KEY])", ['A']],
  [`${NEED}; const time = (name, unit) => parse(need(name), unit); time('A', 'ms')`, ['A']],
  ["for (const name of ['A', 'B']) if (!process.env[name]) throw new Error(name)", ['A', 'B']],
  [
    "const all = ['A', 'B'] as const; all.forEach((n) => assert(process.env[`X_${n}`]))",
    ['X_A', 'X_B'],
  ],
  [
    "const gone = ['A', 'B'].filter((n) => !process.env[n]); if (gone.length > 0) process.exit(1)",
    ['A', 'B'],
  ],
  [
    "const gone = []; for (const n of ['A']) if (!process.env[n]) gone.push(n); if (gone.length) throw gone",
    ['A'],
  ],
  ["if (!['A'].every((n) => process.env[n])) throw new Error()", ['A']],
  [
    "const gone = ['A'].filter((n) => !process.env[n]); if (gone.length) console.warn(gone)",
    ['A?'],
  ],
  [`${NEED}; need('A')`, ['A']],
  [`${NEED}; const port = (name) => Number(need(name)); port('A')`, ['A']],
  [`${GET}; use(get('A'), get('B', 'x'), get('C') || 'y')`, ['A', 'B=x', 'C=y']],
  ["function get(n, d = 'x') { return process.env['APP_' + n] || d } get('A')", ['APP_A=x']],
  [
    "function all(...ns) { for (const n of ns) if (!process.env[n]) throw n } all('A', 'B')",
    ['A', 'B'],
  ],
  ["class C { get(n) { return process.env[n] } get a() { return this.get('A') ?? 1 } }", ['A=1']],
  ['function read(env) { return env.A ?? 1 } read(process.env)', ['A=1']],
  ['export const read = (env: NodeJS.ProcessEnv) => use(env.A)', ['A']],
  [
    "env.get('A').required().asString(); env.get('B').default('x').asString(); env.get('C').asInt()",
    ['A', 'B=x', 'C?'],
  ],
  [
    "export default ({ env }) => ({ a: env('A'), b: env.int('B', 1), no: env('a.b') })",
    ['A', 'B=1'],
  ],
  ["use(this.envService.get('A'), cache.get('NO'), env.startsWith('NO_'))", ['A']],
  ["function f(n) { return other[n] } f('NO'); use(process.env.A)", ['A']],
])('follows the name in %s', async (code, expected) => {
  expect(await found({ 'a.ts': code })).toEqual(expected)
})

test.each([
  ['export const env = process.env', "import { env } from './env'; use(env.A)"],
  ['export default { ...process.env, own: 1 }', "import e from './env.js'; use(e.A, e.own)"],
  [
    'const wrap = (e) => new Proxy(e, {}); export default wrap(process.env)',
    "import e from './env'; use(e.A)",
  ],
  ['module.exports = process.env', "const { A } = require('./env'); use(A)"],
  ['exports.config = { env: process.env }', "const all = require('./env'); use(all.config.env.A)"],
  [`export ${NEED}`, "import { need as n } from './env'; n('A')"],
  [`export ${NEED}`, "import * as all from './barrel'; all.need('A')"],
  [`${NEED}; module.exports = { need }`, "const { need } = require('./env'); need('A')"],
  [
    'class S { read(n) { return process.env[n] } } export default new S()',
    "import s from './env'; use(s.read('A'))",
  ],
])('follows %s into %s', async (exporter, importer) => {
  const files = { 'env.ts': exporter, 'barrel.ts': "export * from './env'", 'app.ts': importer }
  expect(await found(files)).toEqual(['A'])
})

test.each([
  'const { env } = (globalThis as any).process; use(env.A)',
  "const p = typeof process === 'object' && process; use(p.env.A)",
  'const { process: p } = globalThis; use(p.env.A)',
  'use((process satisfies object).env.A)',
  'const { env } = require(`process`); use(env.A)',
])('does not pass over a file with %s', async (code) => {
  expect(await found({ 'a.ts': code })).toEqual(['A'])
})

test('a key that is not known stays among the computed ones', async () => {
  const code =
    "const n = 5; use(process.env[10 - n])\nfor (const a of ['A', f()]) use(process.env[a])"
  expect(await scan({ cwd: project({ 'a.js': code }).dir })).toMatchObject({
    variables: [{ name: 'A' }],
    dynamic: [{ line: 1 }, { line: 2 }],
  })
})

test.each([
  ['app.ts', 'ConfigModule.forRoot({ validate: (config) => S.parse(config) })', ['A']],
  ['app.ts', 'ConfigModule.forRoot({ validate: S.parse })', ['A']],
  ['app.ts', 'const check = (c) => S.parse(c); ConfigModule.forRoot({ validate: check })', ['A']],
  [
    'env.validation.ts',
    'export function validate(c: Record<string, unknown>) { S.parse(c) }',
    ['A'],
  ],
  ['form.ts', 'export function validate(c: Record<string, unknown>) { S.parse(c) }', []],
])("reads the schema of NestJS's validate in %s: %s", async (file, code, expected) => {
  expect(await found({ [file]: `const S = z.object({ A: z.string() }); ${code}` })).toEqual(
    expected,
  )
})

test("a secret's fallback is hidden for the names that share it", async () => {
  const code = "use(process.env.A || process.env.DB_PASSWORD || 'blue horse', process.env.B || 'b')"
  expect(await found({ 'a.js': code })).toEqual(['A=********', 'B=b', 'DB_PASSWORD=********'])
})

const times = (line) => Array.from({ length: 60 }, (_, at) => line(at)).join('\n')

test.each([
  ['a recursive function', `function f(a) { ${times(() => 'f(a)')}; use(a) } f(process.env.A)`],
  ['a name that is converted often', `let a = process.env.A; ${times(() => 'a = Number(a)')}`],
  [
    'an object that holds itself',
    `const o = { a: process.env.A }; ${times((at) => `o.m${at} = o`)}`,
  ],
])('ends in %s', async (_, code) => {
  expect(await found({ 'a.js': code })).toEqual(['A'])
})

test('ends where files hand an env round in a circle', async () => {
  const files = {
    'a.js': "export const env = process.env; export * as b from './b'",
    'b.js': "export * as a from './a'; import { env } from './a'; use(env.A)",
  }
  expect(await found(files)).toEqual(['A'])
})

test("names the variables of Nuxt's runtimeConfig", async () => {
  const config = "export default { runtimeConfig: { homeURL: '', public: { pageSize: 6 } } }"
  const { variables } = await scan({ cwd: project({ 'nuxt.config.ts': config }).dir })
  expect(variables).toMatchObject([
    { name: 'NUXT_HOME_URL', references: [{ kind: 'declaration', optional: true }] },
    { name: 'NUXT_PUBLIC_PAGE_SIZE', references: [{ kind: 'declaration', optional: true }] },
  ])
})

test('reads a class that class-validator checks the env against', async () => {
  const code = `import { IsOptional, IsString } from 'class-validator'
    class Variables { @IsString() A: string; @IsString() @IsOptional() B: string }
    class Body { @IsString() NO: string }
    validateConfig(process.env, Variables); validateConfig(request, Body)`
  expect(await found({ 'a.ts': code })).toEqual(['A', 'B?'])
})

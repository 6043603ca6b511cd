import fc from 'fast-check'
import { explain, init } from '../../../src/tools'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const FILES = {
  '.env': `PORT=8080\nZIP=01234\nAPI_TOKEN=${SECRET}\nDB=postgres://app:${SECRET}@db/shop\nHOOK=${['gh', 'p_', SECRET, SECRET].join('')}`,
  '.env.example': '# Where to listen\nPORT=\nSITE_URL=',
  'main.js': `start(process.env.FAMILY ?? 'ipv4', process.env.TITLE || 'a # b')`,
}

test('init -o .env.schema writes a spec that check passes, and no value', () => {
  const app = project(FILES)
  expect(app.envkeel('init -o .env.schema').stdout).toMatch(/^Wrote \.env\.schema .*Remove the \?/)
  expect(app.read('.env.schema')).toBe(`# Where to listen
PORT=port
SITE_URL?=url
ZIP=str
API_TOKEN=str
DB=url
HOOK: str:secret=true
FAMILY=str:ipv4
TITLE=str:"a # b"
`)
  expect(app.envkeel('check').output).toBe('The environment is valid.\n')
  expect(app.envkeel('init -o .env.schema --dry-run').stdout).toBe(app.read('.env.schema'))
})

test('env.schema.json says the same', async () => {
  const explained = async (spec) => {
    const cwd = project(FILES).dir
    await init({ cwd, spec })
    return explain({ cwd, pure: true })
  }
  const result = await explained('env.schema.json')
  expect(result).toEqual(await explained('.env.schema'))
  expect(result.variables).toHaveLength(8)
})

test('a conversion to lines keeps what they can say, and names the rest', async () => {
  const spec = {
    A: { type: 'ipv6', default: '::1' },
    B: { type: 'duration', default: '90s', min: 1000 },
    C: { values: ['a', 'b'], default: 'b' },
    D: { type: 'bigint', min: 0 },
    E: { type: 'list', default: 'a,b', emptyAsUnset: false },
    F: { pattern: '^x', default: 'xy' },
    G: { values: ['a|b'] },
    'H I': 'port',
  }
  const { content, warnings } = await init({
    cwd: project({ 'a.json': spec }).dir,
    from: 'a.json',
    spec: '.env.schema',
  })
  expect(content.split('\n')).toEqual([
    'A: ipv6:::1',
    'B=duration:min=1000,default=90s',
    'C=enum(a|b):b',
    'D=bigint:min=0',
    'E: list:emptyAsUnset=false,default=a,b',
    'F?=regex:/^x/',
    'G=str',
    '',
  ])
  expect(warnings.map(({ message }) => message)).toEqual([
    'F is added to this kind of spec without: default',
    'G is added to this kind of spec without: choices',
    'H I cannot stand in this kind of spec, and is left out',
  ])
})

test('any default is written so that it reads back, or is left out with a warning', async () => {
  const pieces = ['a', ' ', '#', '"', "'", ':', '=', ',', '\n', '//', 'min=1', 'default=', 'port']
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 4 }), {
    seed: 1,
    numRuns: 300,
  })
  const defaults = Object.fromEntries(texts.map((parts, at) => [`V${at}`, parts.join('')]))
  const spec = Object.fromEntries(
    Object.entries(defaults).map(([name, text]) => [name, { default: text }]),
  )
  const cwd = project({ 'a.json': spec }).dir
  const { warnings } = await init({ cwd, from: 'a.json', spec: '.env.schema' })
  const lost = warnings.map(({ name }) => name)
  const { variables } = await explain({ cwd, pure: true })
  expect(variables.map(({ value }) => value)).toEqual(
    Object.entries(defaults).map(([name, text]) => (lost.includes(name) ? undefined : text)),
  )
  expect(lost.length).toBeLessThan(100)
})

test('a path becomes text in a module, with a warning', async () => {
  const cwd = project({ '.env.schema': 'OUT: path:./out' }).dir
  const { content, warnings } = await init({ cwd, from: '.env.schema' })
  expect(content).toContain("OUT: str({ default: './out' })")
  expect(warnings).toMatchObject([
    { name: 'OUT', message: expect.stringContaining('without: path') },
  ])
})

test.each([
  `TOKEN=${SECRET}`,
  `DOOR: string:secret=true,default=${SECRET}`,
  `DOOR=secret:${SECRET}`,
  `TOKEN=string # was ${SECRET}`,
  `TOKEN=regex:/^${SECRET}$/`,
])('a preview of an update masks a secret default (%#)', async (line) => {
  const cwd = project({ '.env.schema': `A=port\n${line}`, '.env': 'B=1' }).dir
  const { content } = await init({ cwd, update: true, dryRun: true })
  expectNoPartOf(SECRET, content, /A=port\n\w+=\*{8}\nB=int/)
})

test.each([
  [{ spec: '.env', force: true }, /init writes a spec such as/],
  [{ spec: 'a.schema' }, /a\.schema exists/],
  [{ spec: '.env.schema', force: true }, /schema of varlock/],
  [{ spec: 'b.schema', from: 'old.js' }, /converts only to a module/],
])('%j is refused', async (options, message) => {
  const files = {
    'a.schema': '',
    '.env.schema': '# @defaultRequired=true',
    'old.js': "require('envalid')",
  }
  await expect(init({ cwd: project(files).dir, ...options })).rejects.toThrow(message)
})

describe('a group in JSON', () => {
  const plain = SECRET.slice(0, 7).toLowerCase()
  const spec = {
    db: { type: 'group', variables: { host: { default: 'db' }, password: { default: plain } } },
    mail: {
      type: 'group',
      secret: true,
      required: false,
      variables: { DOOR: { default: `${plain}"` }, user: 'str' },
    },
  }
  const optionsFor = () => ({
    cwd: project({ 'env.schema.json': JSON.stringify(spec, null, 2), '.env': 'NEW=1' }).dir,
  })

  test('has no secret default in a preview', async () => {
    const { content } = await init({ ...optionsFor(), update: true, dryRun: true })
    expectNoPartOf(SECRET, content, /"password": \{\s+"default": "\*{8}".*"NEW"/s)
  })

  test('keeps its secrecy in lines, and stays optional', async () => {
    const { content, warnings } = await init({
      ...optionsFor(),
      from: 'env.schema.json',
      spec: 'a.schema',
    })
    expect(content).toBe(
      'DB_HOST=str:db\nDB_PASSWORD=str\nMAIL_DOOR?: str:secret=true\nMAIL_USER?: str:secret=true\n',
    )
    expect(warnings.at(-1).message).toBe(
      'MAIL_USER is added to this kind of spec without: its optional group',
    )
  })
})

test('a new data spec beside a spec module gets a warning', async () => {
  const cwd = project({ 'env.js': "require('envalid')", '.env': 'A=1' }).dir
  const { warnings } = await init({ cwd, spec: '.env.schema' })
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("env.js stays the project's spec") },
  ])
})

test('a module of another library is still converted in place beside a data spec', async () => {
  const cwd = project({
    'env.mjs': "import { parseEnv } from 'znv'\nparseEnv(process.env, {})",
    '.env.schema': '',
    'src/a.js': '',
  }).dir
  expect((await init({ cwd, from: 'env.mjs', force: true })).file).toBe('env.mjs')
})

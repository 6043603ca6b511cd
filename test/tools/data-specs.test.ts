import { check, explain, generate, init } from '../../src/tools'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

const optionsFor = (files) => ({ cwd: project(files).dir, pure: true })

/** The value of `A`, or the code of its issue. */
async function outcomeOf(spec, value) {
  const file = typeof spec === 'string' ? '.env.schema' : 'env.schema.json'
  const files = { [file]: spec, '.env': value === undefined ? '' : `A='${value}'` }
  const { variables, issues } = await explain(optionsFor(files))
  return issues[0]?.code ?? variables[0].value
}

describe.each([
  ['JSON', (type) => ({ A: { type } })],
  ['a line', (type) => `A: ${type}`],
])('in %s', (_, specOf) => {
  test.each([
    ['ipv4', '10.0.0.1', '10.0.0.1'],
    ['ipv4', '::1', 'invalid'],
    ['ipv6', '::1', '::1'],
    ['ipv6', '10.0.0.1', 'invalid'],
    ['path', './not/there', './not/there'],
    ['path', 'C:\\new folder', 'C:\\new folder'],
    ['path', 'https://a.example/x', 'invalid'],
    ['path', 'C:\new', 'invalid'],
    ['path', ' ', 'missing'],
    ['cidr', '10.0.0.0/8', '10.0.0.0/8'],
    ['port', '80', 80],
  ])('the type %s reads %j as %j', async (type, value, outcome) => {
    expect(await outcomeOf(specOf(type), value)).toBe(outcome)
  })
})

test.each([
  ['A=ipv4', undefined, 'ipv4'],
  ['A=path:/tmp', undefined, 'path:/tmp'],
  ['A=string:emptyAsUnset=true', undefined, 'emptyAsUnset=true'],
  ['A=ipv6:default=::1', undefined, '::1'],
  ['A: ipv6:::1', undefined, '::1'],
  ['A?: ipv4 # a note', undefined, undefined],
  ['A: enum(a|b):b', undefined, 'b'],
  ['A=string', '', ''],
  ['A: string:emptyAsUnset=true', '', 'missing'],
  ['A=string:min=1,emptyAsUnset=true,default=x', '', 'x'],
  ['A: int:emptyAsUnset=false,default=1', '', 'invalid'],
  ['A: url:secret=true', 'https://a.example', '********'],
  ['# @type=port\nA: port', '80', 80],
  [{ A: { emptyAsUnset: true, default: 'x' } }, '', 'x'],
])('%j reads %j as %j', async (spec, value, outcome) => {
  expect(await outcomeOf(spec, value)).toBe(outcome)
})

test.each([
  ['A: prot', /\.env\.schema:1: A: there is no type prot\. Did you mean port\?/],
  ['A: "text"', /write a type after the colon/],
  ['A: string:mim=1', /write options as/],
  ['A: ipv4:default=::1', /expected an IPv4 address/],
])('%j is refused', async (spec, message) => {
  await expect(outcomeOf(spec)).rejects.toThrow(message)
})

test('the ending of a JSON spec may be in capitals', async () => {
  const { issues } = await check({ ...optionsFor({ 'ENV.JSON': { A: 'port' } }), spec: 'ENV.JSON' })
  expect(issues).toMatchObject([{ name: 'A', code: 'missing' }])
})

describe('a default that looks like a type', () => {
  const warningsOn = async (line) =>
    (await check(optionsFor({ '.env.schema': `\n${line}` }))).warnings

  test.each([
    ['FAMILY=ipv4', 'FAMILY: ipv4', 'FAMILY="ipv4"'],
    ['KIND=cidr # a note', 'KIND: cidr', 'KIND="cidr"'],
    ['OUT=path:/tmp', 'OUT: path:/tmp', 'OUT="path:/tmp"'],
    ['PORT=prot', 'PORT: port', 'PORT="prot"'],
    ['PORT=por:80', 'PORT: port:80', 'PORT="por:80"'],
    ['ON=bolean', 'ON: boolean', 'ON="bolean"'],
    ['SITE=urll', 'SITE: url', 'SITE="urll"'],
    ['SIZE=nunber', 'SIZE: number', 'SIZE="nunber"'],
    ['SIZE=Number', 'SIZE: number', 'SIZE="Number"'],
    ['DB_PASSWORD=secret1', 'DB_PASSWORD: secret', 'DB_PASSWORD="..."'],
  ])('%s gets a warning with both spellings', async (line, asType, asDefault) => {
    const message = expect.stringContaining(`write ${asType}. For the default, write ${asDefault}`)
    expect(await warningsOn(line)).toMatchObject([{ file: '.env.schema', line: 2, message }])
  })

  test('so does an option that needs the colon', async () => {
    expect(await warningsOn('A=string:emptyAsUnset=true')).toMatchObject([
      { code: 'doubtful-default' },
    ])
  })

  test.each([
    '"ipv4"',
    'string:ipv4',
    'port',
    'info',
    'test',
    'prod',
    'dev',
    'data',
    'POST',
    'en',
    'hosts://a',
  ])('%s gets none', async (rule) => expect(await warningsOn(`A=${rule}`)).toEqual([]))
})

describe('a group in JSON', () => {
  const group = (variables, fields = {}) => ({ type: 'group', variables, ...fields })
  const spec = {
    db: group(
      { host: 'host', pool: group({ maxSize: { type: 'int', default: 5 } }) },
      { description: 'Orders' },
    ),
    pg: group({ port: 'port', user: { from: 'LOGIN' } }, { prefix: 'PG' }),
    smtp: group({ host: 'host', door: { default: SECRET } }, { required: false, secret: true }),
  }
  const files = { 'env.schema.json': spec, '.env': 'DB_HOST=db\nPGPORT=1\nLOGIN=app' }

  test('reads the names that group() would', async () => {
    const { ok, variables } = await explain(optionsFor(files))
    expect([ok, ...variables.map(({ name, value }) => `${name} ${value}`)]).toEqual([
      true,
      'DB_HOST db',
      'DB_POOL_MAX_SIZE 5',
      'PGPORT 1',
      'LOGIN app',
      'SMTP_HOST undefined',
      'SMTP_DOOR undefined',
    ])
  })

  test('is checked as a whole once a member is set', async () => {
    const { issues } = await check(optionsFor({ ...files, '.env.local': 'SMTP_DOOR=x' }))
    expect(issues).toMatchObject([{ name: 'SMTP_HOST', code: 'missing' }])
  })

  test('has its section in generated docs', async () => {
    const { content } = await generate('docs', { ...optionsFor(files), output: '-' })
    expectNoPartOf(SECRET, content, /## db\n\nOrders\n.*DB_HOST.*## smtp/s)
  })

  test('stays a group in a module', async () => {
    const { content } = await init({ ...optionsFor(files), from: 'env.schema.json' })
    expect(content).toContain(
      `import { cleanEnv, group, host, int, optional, port, str } from 'envkeel'`,
    )
    expect(content).toContain(`= {
  db: group({
    host: host(),
    pool: group({
      maxSize: int({ default: 5 }),
    }),
  }, { desc: 'Orders' }),
  pg: group({
    port: port(),
    user: str({ from: 'LOGIN' }),
  }, { prefix: 'PG' }),
  smtp: optional(group({
    host: host(),
    door: str(),
  }, { secret: true })),
}`)
  })

  test.each([
    [{ db: { host: { type: 'host' } } }, /db: there is no option host\. For a group, write/],
    [{ db: { type: 'group' } }, /db: a group needs its variables/],
    [{ db: group({}, { prefx: 'A' }) }, /Did you mean prefix\?/],
    [{ db: group({ port: 'prot' }) }, /db\.port: there is no type prot/],
  ])('%j is refused', async (spec, message) => {
    await expect(outcomeOf(spec)).rejects.toThrow(message)
  })
})

import { bigint, cidr, list, str } from '../../src'
import { check, doctor, explain, generate } from '../../src/tools'
import { writeValue } from '../../src/tools/read-spec/value-text'
import { SECRET } from '../support/outcome'
import { project } from '../support/project'

test.each([
  ['A=encrypted:QUJDQUJDQUJDQUJDQUJD', /still encrypted/],
  ['A=op://shop/db/password', /nothing resolved/],
  ['A=arn:aws:secretsmanager:eu-west-1:1:secret:a', /nothing resolved/],
  ['A=Host=$(DB_HOST);Port=1', /nothing expanded/],
  ['A=%DB_HOST%', /nothing expanded/],
  ['A_ARN=arn:aws:secretsmanager:eu-west-1:1:secret:a', undefined],
  ['A=vault:1.13', undefined],
  ['A=Hello, {{name}}', undefined],
  ["A='${NAME}'", undefined],
  [`A=${SECRET}`, undefined],
])('check passes %s, and warns %s', async (line, warning) => {
  const [name] = line.split('=')
  const cwd = project({ '.env': line }).dir
  const { ok, warnings } = await check({ cwd, spec: { [name]: str() }, pure: true, profile: 'ci' })
  const expected = {
    code: 'stand-in',
    name,
    line: 1,
    message: expect.stringMatching(warning ?? ''),
  }
  expect([ok, warnings]).toMatchObject([true, warning ? [expected] : []])
})

test('check warns of ciphertext in a file’s variable that the spec does not declare', async () => {
  const cwd = project({ '.env': 'A=1\nB=ENC[AES256_GCM,data:QUJD]' }).dir
  const { warnings } = await check({ cwd, spec: { A: str() }, pure: true, profile: 'ci' })
  expect(warnings).toMatchObject([{ code: 'stand-in', name: 'B', line: 2 }])
})

test('a type that came later is still a default in .env.schema, unless it has options', async () => {
  const schema = 'A=cidr\nB=bigint\nC=cidr:10.0.0.0/8\nD=cidr:default=10.0.0.0/8\nE=bigint:min=1'
  const { variables, issues } = await explain({
    cwd: project({ '.env.schema': schema }).dir,
    pure: true,
  })
  expect(variables.map(({ value }) => value)).toEqual([
    'cidr',
    'bigint',
    'cidr:10.0.0.0/8',
    '10.0.0.0/8',
    undefined,
  ])
  expect(issues).toMatchObject([{ name: 'E', message: 'Not set: expected bigint' }])
})

test('a bigint goes through a data spec, explain, run and init', () => {
  const app = project({
    'env.schema.json': { ID: { type: 'bigint', default: '812345678901234567' } },
  })
  expect(app.envkeel('explain').output).toMatch(/^ID +"812345678901234567" +default/)
  expect(app.envkeel('run -- printenv ID').output).toBe('812345678901234567\n')
  expect(app.envkeel('init --from env.schema.json -o -').output).toContain(
    'bigint({ default: 812345678901234567n })',
  )
})

test.each(['example', 'docs', 'json-schema'])('generate %s writes both new types', async (kind) => {
  const spec = {
    ID: bigint({ min: 1n, default: 812345678901234567n }),
    NET: cidr({ default: '::/0' }),
  }
  const { content } = await generate(kind, { cwd: project().dir, spec, output: '-' })
  expect(content).toMatch(/812345678901234567.*::\/0/s)
})

test('check and init follow a module’s deep imports of envalid', () => {
  const app = project({
    'env.ts': `import { cleanEnv } from 'envalid/dist/envalid'
      import { port } from 'envalid/dist/validators'
      cleanEnv(process.env, { A: port() }, { dotEnvPath: 'a.env' })`,
  })
  expect(app.envkeel('check').stdout).toMatch(/dotEnvPath of envalid 6.*A: Not set/s)
  const { stdout, stderr } = app.envkeel('init --from env.ts -o -')
  expect([stdout.match(/from '.*'/g), stderr]).toEqual([["from 'envkeel'", "from 'envkeel'"], ''])
})

test.each([
  [['C#', 'F#'], ',', 'C#,F#'],
  [['a\nb', 'c'], ';', 'a\nb;c'],
  [['a\nb', 'c'], ',', '["a\\nb","c"]'],
  [['a # b'], ',', '["a # b"]'],
])('the default %j of a list with %s is written as %j', (items, separator, text) => {
  expect(writeValue(list(str(), { separator }), items)).toBe(text)
})

test('doctor does not call a URL invalid by its name where a tool will fill it in', async () => {
  const lines = [
    'A_URL=encrypted:QUJDQUJD',
    'B_URL=op://shop/db/url',
    'C_URL=https://{{host}}',
    'D_URL=x',
  ]
  const { findings } = await doctor({ cwd: project({ '.env': lines.join('\n') }).dir })
  expect(findings.filter(({ rule }) => rule === 'invalid')).toMatchObject([{ name: 'D_URL' }])
})

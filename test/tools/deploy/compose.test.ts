// test/deploys holds the values to the real Compose. These are its rules one by one, and the report.
import { e, explained, linesOf, valuesIn } from '../../support/deploy'
import { project } from '../../support/project'

const app = (fields, head = '') =>
  `${head}services:\n  app:\n    ${fields.replaceAll('\n', '\n    ')}\n`

test.each([
  ['a mapping', app('environment: { A: a, B: "", C: }'), { A: 'a', B: '', C: undefined }],
  ['a tag alone', app('environment:\n  A: !word\n  B: !!null'), { A: '', B: undefined }],
  [
    'a list',
    app('environment: [A=a=b, B=, C, "D=\'d\'", E=1, E=2]'),
    { A: 'a=b', B: '', C: undefined, D: "'d'", E: '2' },
  ],
  [
    'values without quotes',
    app(
      'environment: { A: True, B: no, C: 08, D: 010, E: 1.10, F: 1e21, G: 2024-1-1, H: !!str 08 }',
    ),
    {
      A: 'true',
      B: 'no',
      C: '8',
      D: '8',
      E: '1.1',
      F: '1e+21',
      G: '2024-01-01 00:00:00 +0000 UTC',
      H: '08',
    },
  ],
  [
    'anchors',
    app(
      'environment: { B: own, <<: [*a, *b], D: *t }',
      'x-a: &a { A: &t a, B: a }\nx-b: &b { A: b, C: b }\n',
    ),
    { A: 'a', B: 'own', C: 'b', D: 'a' },
  ],
  [
    'references',
    {
      'a.yaml': app("environment: ['A=${X}$X', 'B=${U:-${X}}', 'C=$${X}', X, '${N}=n']"),
      '.env': 'X=x\nN=D',
    },
    { A: 'xx', B: 'x', C: '${X}', X: 'x', D: 'n', N: undefined },
  ],
  [
    'env files',
    {
      'a.yaml': app(
        'env_file: [a.env, b.env, { path: gone, required: false }, { path: raw, format: raw }]\nenvironment: { C: own, D: }',
      ),
      'a.env': 'A=a\nB=a\nC=a\nD=a\nX',
      'b.env': 'B=${A}${C}',
      raw: 'E="$A"',
      '.env': 'X=x',
    },
    { A: 'a', B: 'aown', C: 'own', D: undefined, X: 'x', E: '"$A"' },
  ],
  [
    'extends',
    {
      'a.yaml': app('extends: { file: sub/b.yaml, service: b }\nenvironment: { B: own }'),
      'sub/b.yaml':
        'services: { b: { extends: c, env_file: c.env }, c: { environment: [A=a, B=a] } }',
      'sub/c.env': 'C=c',
    },
    { A: 'a', B: 'own', C: 'c' },
  ],
  [
    'include',
    {
      'a.yaml': 'include: [sub/b.yaml]',
      'sub/b.yaml': app('environment: ["A=${X}${Y}"]'),
      'sub/.env': 'X=sub\nY=sub',
      '.env': 'X=top',
    },
    { A: 'topsub' },
  ],
  [
    'the project’s name',
    app('environment: ["A=${COMPOSE_PROJECT_NAME}"]', 'name: shop\n'),
    { A: 'shop' },
  ],
  [
    'quotes and brackets that are indented freely',
    app('environment: {\nA: "a\nb",#c\n}\ncommand: [\nx\n]'),
    { A: 'a b' },
  ],
])('Compose reads %s', async (_, files, expected) => {
  expect(await valuesIn(files, Object.keys(expected))).toStrictEqual(expected)
})

test.each([
  ['environment: [B=2, C=2]', { A: '1', B: '2', C: '2' }],
  ['environment: { A: !reset null }', { A: undefined, B: '1' }],
  ['environment: !reset {}', { A: undefined, B: undefined }],
  ['environment: !override { C: c }', { A: undefined, C: 'c' }],
  ['env_file: b.env', { A: '1', C: 'beside the first file' }],
])('a later file has %s', async (fields, expected) => {
  const files = {
    'deploy/a.yaml': app('environment: { A: "1", B: "1" }'),
    'b.yaml': app(fields),
    'deploy/b.env': 'A=lost\nC=beside the first file',
  }
  const deploy = ['deploy/a.yaml', 'b.yaml']
  expect(await valuesIn(files, Object.keys(expected), { deploy })).toStrictEqual(expected)
})

test.each([
  ['environment: { A: true }', /^unquoted 3 A: .*boolean/],
  ['environment: { A: no }', /^unquoted 3 A: .*boolean/],
  ['environment: { A: 08 }', /^unquoted 3 A: .*number.*another text/],
  ['environment: [A=pa$word]', /^eaten-dollar 3 A: A has a \$ .*Write \$\$ for a dollar$/],
  ['environment: [A=$2b$10$Abc]', /^eaten-dollar 3 A: /],
  ['environment: ["A=${DB_HOST}"]', /^undefined-reference 3 A: A refers to DB_HOST/],
  ['environment: ["A=${db_host}"]', /^undefined-reference 3 A: A refers to db_host/],
  ['environment: { A: $HOST }', /^undefined-reference 3 A: A refers to HOST/],
  ['environment: { A: $K7Q2XW }', /^eaten-dollar 3 A: /],
  ['environment: { A: a, DB_PASSWORD: $KQXW }', /^eaten-dollar 3 DB_PASSWORD: /],
  ['environment:\n  A: >\n    a', /^trailing-newline 4 A: /],
  ['environment:\n  - A="a"', /^kept-quotes 4 A: /],
  ['environment:\n  A: a\n  B: &word', /^unquoted 5 B: B starts with ! or &/],
  ['env_file: dollar.env', /^eaten-dollar 2 A: /],
  ['environment: [A=$EATEN]', /^eaten-dollar 3 A: /],
  ['environment: [A=a]\nenv-file: a.env', /^near-miss 4 undefined: .*Did you mean env_file\?$/],
  ['environment: [A=a, LOG_LEVL=a]', /^near-miss 3 LOG_LEVEL: /],
  [
    'environment: [A=a]\n---\nservices: { app: { environment: { A: !reset null } } }'.replaceAll(
      '\n',
      '\r',
    ),
    /^reset-ignored 5 A: /,
  ],
])('%j gets a warning', async (fields, cause) => {
  const files = { 'a.yaml': app(fields), 'dollar.env': '\nA=pa$word', '.env': 'EATEN=pa$word' }
  const { ok, warnings } = await explained(files, { A: e.str(), LOG_LEVEL: e.str({ default: '' }) })
  expect([ok, linesOf(warnings)]).toEqual([true, [expect.stringMatching(cause)]])
})

test.each([
  '{ A: "true" }',
  '{ A: 8 }',
  '[A=true]',
  '[A=pa$$word]',
  '["A=$${DB_HOST}"]',
  '["A=${U:-a}"]',
])('%s gets none', async (environment) => {
  expect(await explained(app(`environment: ${environment}`), { A: e.str() })).toMatchObject({
    ok: true,
    warnings: [],
  })
})

test.each([
  ['environment: { PORT: nope }', /^invalid 3 PORT: Invalid port.*"nope"$/],
  [
    'environment: { PORT: "${HTTP_PORT}" }',
    /^missing 3 PORT: Blank.*refers to HTTP_PORT, which is not set here/,
  ],
  [
    'environment: { PORT: "${U:?say}" }',
    /^invalid 3 PORT: Compose refuses it: it needs U, which is not set$/,
  ],
  ['environment: { PORT: "${" }', /^invalid 3 PORT: Compose refuses it: .*Write \$\$/],
  ['environment: { PORT: [1] }', /^invalid 3 PORT: Compose refuses it: YAML reads it as a list/],
  ['environment: [PORT =1]', /^invalid 3 PORT: Compose refuses it: a space follows its name$/],
  ['environment: [PORT]', /^missing 2 PORT: .*a.yaml:3 has no value for it/],
  ['environment: [PROT=1]', /^missing 3 PORT: .*PROT is set/],
])('%s is an issue', async (fields, cause) => {
  const { issues, warnings } = await explained(app(fields), { PORT: e.port() })
  expect([linesOf(issues), warnings]).toEqual([[expect.stringMatching(cause)], []])
})

test('the shell and .env count only where the file asks for them', () => {
  const shop = project({
    '.env.schema': 'A=string\nB=string\nC=string\nD=string\nE=string',
    'a.yaml': app('environment: ["A=${X}", B]'),
    '.env': 'X=file\nB=file\nC=file',
    'other.env': 'X=other\nB=other',
  })
  const shown = (flags) =>
    shop.envkeel(`explain --deploy a.yaml${flags}`, { X: 'shell', D: 'shell' }).stdout
  expect(shown('')).toMatch(
    /^A +"shell" +a.yaml:3 +X of the process\nB +"file" +a.yaml:3 +B of .env:2\nC +- +unset\nD +- +unset$/m,
  )
  expect(shown('')).toMatch(
    /C: Not set.*\n +\.env:3 sets it, but only for .*\n +D: Not set.*\n +E: Not set/,
  )
  expect(shown(' --pure')).toMatch(/^A +"file"/m)
  expect(shown(' --pure -e other.env')).toMatch(/^A +"other".*\nB +"other"/m)
})

test('explain shows what a value has shadowed', async () => {
  const files = { 'a.yaml': app('env_file: a.env\nenvironment: [A=own]'), 'a.env': 'A=file' }
  expect((await explained(files, { A: e.str() })).variables).toEqual([
    {
      name: 'A',
      value: 'own',
      origin: 'file',
      file: 'a.yaml',
      line: 4,
      shadowed: [{ value: 'file', origin: 'file', file: 'a.env', line: 1 }],
    },
  ])
})

test.each([
  [app('env_file: gone.env'), /^a.yaml:3: There is no env file gone.env.*required: false$/],
  [app('environment: { A: a, A: b }'), /^a.yaml:3: .*this key twice/],
  [app('environment:\n  - A: b'), /^a.yaml:4: An item of environment must be a text/],
  [app('extends: app'), /^a.yaml:2: .*cycle/],
  [app('extends: { file: gone.yaml, service: a }'), /^a.yaml:3: There is no file gone.yaml/],
  ['include: [a.yaml]', /^a.yaml:1: .*cycle/],
])('Compose cannot use %j', async (text, message) => {
  await expect(explained(text, {})).rejects.toThrow(message)
})

test('another service’s absent env file does not matter', async () => {
  const text = `${app('environment: [A=a]')}  other: { env_file: gone.env, image: "\${U:?}" }`
  expect(await valuesIn(text, ['A'], { service: 'app' })).toEqual({ A: 'a' })
})

test.each([
  ['DATABSE_URL', 'DATABASE_URL', 1],
  ['DATABASE_URI', 'DATABASE_URL', 1],
  ['DB_PASSWD', 'DB_PASSWORD', 1],
  ['loglevel', 'LOG_LEVEL', 1],
  ['LGO_LEVEL', 'LOG_LEVEL', 1],
  ['REDIS_TTL', 'REDIS_URL', 0],
  ['APP_URL', 'API_URL', 0],
  ['WORKER_ID', 'WORKERS', 0],
  ['DD_DEBUG', 'DEBUG', 0],
  ['DD_PORT', 'DB_PORT', 0],
])('%s beside an optional %s gets %i warnings', async (written, declared, count) => {
  const spec = { [declared]: e.str({ default: '' }) }
  const { warnings } = await explained(app(`environment: [${written}=a]`), spec)
  expect(warnings).toHaveLength(count)
})

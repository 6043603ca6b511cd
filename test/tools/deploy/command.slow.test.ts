import { existsSync } from 'node:fs'
import { base64, env, manifest, object, pod } from '../../support/deploy'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { BIN, project, start } from '../../support/project'

const IMPORTS = "import * as e from 'envkeel'\nimport { loadEnv } from 'envkeel/node'\n"
const withEnv = (...pairs) => manifest(pod({ env: env(...pairs) }))
const json = (app, flags = '', variables = {}) =>
  JSON.parse(app.envkeel(`check --json --deploy a.yaml${flags}`, variables).stdout)

test.each([
  ['a data spec', { '.env.schema': 'A=port\nB=port\nC=port' }],
  [
    'a module that loads files',
    {
      'env.mjs': `${IMPORTS}process.env.C = '1'
      e.cleanEnv(e.mergeSources(loadEnv({ files: ['.env'] }), process.env), { A: e.port(), B: e.port(), C: e.port() })`,
    },
  ],
])('with %s, neither the process nor an env file stands in for the container', (_, files) => {
  const app = project({ ...files, '.env': 'B=1', 'a.yaml': withEnv() })
  expect(json(app, '', { A: '1' })).toEqual({
    ok: false,
    issues: ['A', 'B', 'C'].map((name) =>
      expect.objectContaining({ name, code: 'missing', file: 'a.yaml', line: 1 }),
    ),
    warnings: [],
    service: { name: 'shop', title: 'the container web of Pod shop', file: 'a.yaml', line: 1 },
  })
})

test('nor does a plugin’s build excuse what the container lacks', () => {
  const app = project({ '.env.schema': 'A=port', 'a.yaml': withEnv() })
  expect(app.envkeel('check --deploy a.yaml', { ENVKEEL_PHASE: 'build' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside the build'),
  })
})

test('a module sees the container’s variables, but Node does not obey them', () => {
  const app = project({
    'hook.cjs': "require('fs').writeFileSync('ran', '')",
    'env.mjs': `${IMPORTS}const { MODE, OF_SHELL = 'none' } = process.env
      e.cleanEnv(process.env, { [MODE + '_' + OF_SHELL]: e.str(), A: e.str({ devDefault: 'a' }) })`,
    'a.yaml': withEnv(['MODE', 'live'], ['NODE_OPTIONS', '--require ./hook.cjs']),
  })
  const { issues } = json(app, '', { OF_SHELL: 'shell', NODE_ENV: 'development' })
  expect([issues.map(({ name }) => name), existsSync(app.path('ran'))]).toEqual([
    ['live_none', 'A'],
    false,
  ])
})

test.each([
  ['{ secretFiles: specs }', ['A'], ['B']],
  ["{ secretsDir: '/run/secrets' }", ['A', 'B'], []],
  ['{ secretFiles: { B: specs.B } }', undefined, ['A', 'B']],
  ['{}', undefined, ['A', 'B']],
])('under loadEnv(%s), a file in the container is unknown', (options, unjudged, missing) => {
  const app = project({
    'env.mjs': `${IMPORTS}const specs = { A: e.str(), B: e.str() }\ne.cleanEnv(loadEnv(${options}), specs)`,
    'a.yaml': withEnv(['A_FILE', '/run/secrets/a']),
  })
  const result = json(app)
  expect([result.unjudged, result.issues.map(({ name }) => name)]).toEqual([unjudged, missing])
})

test('so is a file whose path is unknown', () => {
  const app = project({
    'package.json': { envkeel: { secretFiles: true } },
    '.env.schema': 'A=port',
    'a.yaml': withEnv(['A_FILE', { configMapKeyRef: { name: 'gone', key: 'a' } }]),
  })
  expect(json(app)).toMatchObject({ ok: true, unjudged: ['A'] })
})

test('a path is not looked for on this machine', () => {
  const app = project({
    'env.mjs': `${IMPORTS}import { dir, file } from 'envkeel/node'
      e.cleanEnv(process.env, { A: file(), B: e.list(dir()), C: file(), D: dir({ default: '/data' }) })`,
    'a.yaml': withEnv(['A', '/etc/shop.pem'], ['B', '/tmp']),
  })
  expect(json(app)).toMatchObject({
    issues: [{ name: 'C', code: 'missing' }],
    warnings: [
      { name: 'A', message: expect.stringMatching(/path in the container/) },
      { name: 'B' },
    ],
  })
})

test('a check with an unknown variable passes, but does not call the environment valid', () => {
  const app = project({
    '.env.schema': 'A=port',
    'a.yaml': withEnv(['A', { secretKeyRef: { name: 'db', key: 'a' } }]),
  })
  expect(app.exec('sh', ['-c', `cat a.yaml | "${BIN}" check --deploy -`])).toMatchObject({
    status: 0,
    output: `This is the environment of the container web of Pod shop (<stdin>:1).
warning: <stdin>:1: A is unknown, and is not judged: Secret db is not in the input
No problem was found, with 1 variable not judged.\n`,
  })
  expect(app.envkeel('explain --deploy a.yaml --quiet').output).toBe(
    'A  unknown  a.yaml:1  Secret db\n',
  )
})

test('no value of a Secret is printed, whatever the spec does with it', () => {
  const names = ['PLAIN', 'OPEN', 'COUNT', 'OWN', 'LOST', 'OTHER']
  const data = {
    ...Object.fromEntries(names.map((name) => [name, base64(`${SECRET}\n`)])),
    RAW: `${SECRET}!`,
  }
  const app = project({
    'a.yaml': manifest(
      object('Secret', 'a', { data }),
      pod({
        envFrom: [{ secretRef: { name: 'a' } }],
        env: env(['LOST', 'plain'], ['COPY', 'x$(OTHER)']),
      }),
    ),
    'env.mjs': `${IMPORTS}const open = { secret: false }
      e.cleanEnv(process.env, { PLAIN: e.str(), OPEN: e.str(open), LOST: e.str(open), COPY: e.str(open) }, { refine: (env) => ({ OPEN: env.OPEN }) })
      e.cleanEnv(process.env, { COUNT: e.int(open), OWN: e.makeValidator((text) => { throw new Error('bad ' + text) })() })
      e.cleanEnv(process.env, { BUILT: e.str({ default: process.env.OTHER }) })
      throw new Error('it has ' + process.env.OTHER)`,
  })
  for (const command of ['check', 'check --strict --json', 'explain', 'explain --json']) {
    const { status, output } = app.envkeel(`${command} --deploy a.yaml`)
    expect([command, status, output.includes(data.PLAIN.slice(0, 8))]).toEqual([command, 1, false])
    expectNoPartOf(SECRET, output, /RAW.*not base64.*Invalid int/s)
  }
})

test.each([
  [
    'another call’s rule',
    "e.cleanEnv(process.env, { A: e.str() }, { refine: () => ({ A: 'it is ' + NOTE }) })",
    /A: it is \*+/,
  ],
  [
    'another variable’s parser',
    'e.cleanEnv(process.env, { A: e.makeValidator(() => NOTE)({ secret: false }) })',
    /A +"?\*+/,
  ],
  ['a description', "e.cleanEnv(process.env, { B: e.str({ desc: 'like ' + NOTE }) })", /like \*+/],
  [
    'a long error',
    "e.cleanEnv(process.env, {})\nthrow new Error('Cannot find '.padEnd(293, '.') + NOTE)",
    /Cannot find \.+\*+/,
  ],
])('nor is it printed by %s', (_, code, rest) => {
  const app = project({
    'a.yaml': manifest(
      object('Secret', 'a', { stringData: { NOTE: SECRET } }),
      pod({ envFrom: [{ secretRef: { name: 'a' } }], env: env(['A', 'a']) }),
    ),
    'env.mjs': `${IMPORTS}const { NOTE } = process.env\n${code}`,
  })
  expectNoPartOf(SECRET, app.envkeel('explain --deploy a.yaml').output, rest)
})

test.each([
  [`A:${SECRET}`, /a.yaml:1: A key of Secret a .*space missing/],
  [`A: a,${SECRET}`, /The environment is valid/],
])('a secret that a slip in braces has made a key is not printed: %#', (data, rest) => {
  const app = project({
    '.env.schema': 'A=string',
    'a.yaml': `{ kind: Secret, metadata: { name: a }, stringData: { ${data} } }
---\n${manifest(pod({ envFrom: [{ secretRef: { name: 'a' } }] }))}`,
  })
  expectNoPartOf(SECRET, app.envkeel('check --strict --deploy a.yaml').output, rest)
})

test('a secret that Compose takes for a name is not printed', () => {
  const app = project({
    '.env.schema': 'A=port',
    'a.yaml': 'services: { a: { environment: ["${API_KEY}", "${API_KEY} =1"] } }',
  })
  const { output } = app.envkeel('check --strict --deploy a.yaml', { API_KEY: `${SECRET}==` })
  expectNoPartOf(SECRET, output, /A: Not set/)
})

test('--resolve takes the references of a manifest, with the variables of the process', () => {
  const app = project({
    'package.json': { envkeel: { resolvers: { v: ['sh', '-c', 'echo $ANSWER'] } } },
    'env.mjs': `${IMPORTS}e.cleanEnv(process.env, { A: e.port() })`,
    'a.yaml': withEnv(['A', 'v://a'], ['ANSWER', '1']),
  })
  expect(json(app)).toMatchObject({ ok: true, unjudged: ['A'] })
  expect(json(app, ' --resolve', { ANSWER: 'x' }).issues).toMatchObject([
    { name: 'A', file: 'a.yaml', line: 1 },
  ])
})

test.each([
  'services: { a: { environment: ["PASS=${OF_FILE}", "DB=postgres://u:${OF_FILE}@db/x"] } }',
  withEnv(['PASS', 'v://a/b'], ['DB', 'postgres://u:$(PASS)@db/x']),
])('a reference inside a container’s value is text: %#', (text) => {
  const app = project({
    'package.json': { envkeel: { resolvers: { v: ['sh', '-c', 'echo a'] } } },
    '.env.schema': 'PASS=string\nDB=url',
    '.env': 'OF_FILE=v://a/b',
    'a.yaml': text,
  })
  expect(json(app, ' --resolve').issues).toMatchObject([
    { name: 'DB', hint: expect.stringContaining('has a reference inside it') },
  ])
})

test('a module’s own resolvers get the process’s variables, whatever the container’s PATH', () => {
  const app = project({
    'env.mjs': `${IMPORTS}import { commandResolver, resolveSecrets } from 'envkeel/node'
      const resolvers = { v: commandResolver(['sh', '-c', 'echo $ANSWER']), f: () => process.env.ANSWER }
      const right = e.str({ choices: ['right'] })
      e.cleanEnv(await resolveSecrets(process.env, resolvers), { A: right, B: right })`,
    'a.yaml': withEnv(['A', 'v://a'], ['B', 'f://b'], ['ANSWER', 'wrong'], ['PATH', '/nowhere']),
  })
  expect(app.envkeel('check --deploy a.yaml --resolve', { ANSWER: 'right' }).output).toMatch(
    /\nThe environment is valid/,
  )
})

test('--watch checks again when a file that the manifest names is saved', async () => {
  const app = project({
    '.env.schema': 'A=port',
    'a.yaml': 'services: { a: { env_file: a.env } }',
    'a.env': 'A=x',
  })
  const { child, printed } = start(app, 'check', '--deploy', 'a.yaml', '--watch')
  await printed('Invalid port')
  app.write('a.env', 'A=80')
  expect(await printed('is valid')).toMatch(/Invalid port.*is valid/s)
  child.kill()
})

test.each([
  ['--service web', /--service needs --deploy/],
  ['--deploy a.yaml --service a --service b', /each service with a command of its own/],
  ['--deploy gone.yaml', /gone.yaml: There is no such file/],
  ['--deploy .', /is a directory/],
  ['--deploy -', /<stdin>: The input is empty/],
  ['--deploy - --deploy -', /only once/],
  ['--deploy - --watch', /cannot watch stdin/],
  ['--deploy a.yaml --profile production', /--profile and --convention pick env files/],
  ['--deploy a.yaml -e .env', /Kubernetes reads no env file/],
])('check %s cannot run', (flags, message) => {
  const app = project({ '.env.schema': '', '.env': '', 'a.yaml': withEnv() })
  expect(app.envkeel(`check ${flags}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

// When a variable is missing, and how sure the audit is of that. An error ends in `!`.
import { audit, findings, repository, within } from '../../support/audit'

const THROWS = "if (!process.env.A) throw new Error('unset')"
const cloned = (files) => repository({ '.gitignore': '.env', ...files })
const withEnv = (files) => cloned({ '.env': '', ...files })

test.each([
  [THROWS, ['missing A!']],
  ['if (process.env.A === undefined) process.exit(1)', ['missing A!']],
  ['process.env.A.trim()', ['missing A!']],
  ["if (typeof process.env.A !== 'string') throw new Error()", ['missing A!']],
  ["if (!process.env.A) { console.error('unset'); process.exit() }", ['missing A!']],
  ['plugins.forEach(() => process.env.A.trim())', ['missing A']],
  ['for (const one of plugins) process.env.A.trim()', ['missing A']],
  ["if (!process.env.A) spinner.fail('skipped')", []],
  ["if (!process.env.A) { console.log('nothing to do'); process.exit() }", []],
  ['new URL(process.env.A)', ['missing A!']],
  ["for (const name of ['A']) if (!process.env[name]) throw new Error(name)", ['missing A!']],
  ['z.object({ A: z.string() }).parse(process.env)', ['missing A!']],
  ['connect(process.env.A)', ['missing A']],
  [`export function pay() { ${THROWS} }`, ['missing A']],
  ["new URL(process.env.A, 'http://base')", ['missing A']],
  [`if (wanted) { ${THROWS} }`, ['missing A']],
  ['try { process.env.A.trim() } catch {}', ['missing A']],
  ["configService.get('A').trim()", ['missing A']],
  ["import { configService } from './own'; use(configService.get('A').ENABLED)", []],
  ['process.env.A?.trim()', []],
  ['export const settings = { a: toInteger(process.env.A) }', []],
  ['listen(toInteger(process.env.A) ?? 80)', []],
  ['toList(process.env.A).join()', ['missing A']],
  ['watch(process.env.POSTHOG_KEY, process.env.GTM_ID)', []],
  ['show(process.env.SDK_VERSION, process.env.SHOP_API_VERSION)', ['missing SHOP_API_VERSION']],
  ["const env = { A: 'x', ...process.env }; env.A.trim()", []],
  ["const own = { A: 'x' }; z.object({ A: z.string() }).parse({ ...own, ...process.env })", []],
  ["z.object({ A: z.string() }).parse({ ...process.env, A: process.env.B ?? 'x' })", []],
  [`Object.assign(process.env, { A: 'x' }); ${THROWS}`, []],
  [`spawn('a', { env: { ...process.env, A: 'x' } }); ${THROWS}`, ['missing A!']],
  ["let a = process.env.A; a ??= 'x'; a.trim()", []],
  ["const all = { a: process.env.A }; all.a ||= 'x'; all.a.trim()", []],
  ["const all = { a: process.env.A }; const { a = 'x' } = all; a.trim()", []],
  ["connect(process.env.A ?? 'local')", []],
  ['if (process.env.A) connect(process.env.A)', []],
  ['export const settings = { a: process.env.A }', []],
  ['export const settings = { a: `${process.env.A}` }', []],
  ['export const settings = { a: `${process.env.A}/api` }', ['missing A']],
])('judges %s', async (code, expected) => {
  expect(await findings(withEnv({ 'main.js': code }))).toEqual(expected)
})

test.each([
  ['lib/a.js', "import './lib/a.js'", ['missing A!']],
  ['lib/a.js', "export const later = () => import('./lib/a.js')", ['missing A']],
  ['scripts/a.js', '', []],
  ['scripts/a.js', "require('./scripts/a')", ['missing A!']],
  ['lib/a.js', "if (wanted) require('./lib/a')", ['missing A']],
  ['lib/a.js', "try { require('./lib/a') } catch {}", ['missing A']],
  ['app/examples/page.js', '', ['missing A!']],
  ['examples/app/page.js', '', []],
  ['prisma/seed.ts', '', []],
  ['src/migrations/001.js', '', []],
  ['mocks/a.js', '', []],
  ['public/bower_components/a.js', '', []],
  ['playwright/a.js', '', []],
  ['src/mock.ts', '', []],
  ['temp/ingest.ts', '', []],
  ['cdk/bin/stack.ts', '', []],
  ['src/benchParser.ts', '', []],
  ['src/a.test.js', '', []],
  ['drizzle.config.ts', '', []],
])('judges a throw in %s, beside a main file with "%s"', async (file, main, expected) => {
  expect(await findings(withEnv({ [file]: THROWS, 'main.js': main }))).toEqual(expected)
})

const started = (scripts) => ({ 'package.json': { scripts } })

test.each([
  [started({ start: 'node main.js' }), ['missing A!']],
  [started({ start: 'node --env-file=.env main.js' }), ['missing A!']],
  [started({ dev: 'docker compose up -d db && node main.js' }), ['missing A!']],
  [started({ test: 'A=1 jest' }), ['missing A!']],
  [started({ start: 'pm2 start', dev: 'node main.js' }), ['missing A!']],
  [
    { 'web/tools/one/package.json': {}, 'web/tools/one/a.js': 'process.env.B.trim()' },
    ['missing A!'],
  ],
  [started({ start: 'A=1 node main.js' }), []],
  [{ 'wrangler.toml': '[[kv_namespaces]]\nbinding = "A"' }, []],
  [{ 'wrangler.jsonc': { d1_databases: [{ binding: 'A' }] } }, []],
  [{ 'nodemon.json': { env: { A: '1' } } }, []],
  [started({ start: 'doppler run -- node main.js' }), ['missing A']],
  [started({ start: 'node --env-file=app.conf main.js' }), ['missing A']],
  [started({ start: './start.sh' }), ['missing A']],
  [started({ start: 'docker compose up' }), ['missing A']],
  [{ 'load.js': 'for (const name in secrets) process.env[name] ??= secrets[name]' }, ['missing A']],
  [{ 'load.js': 'Object.assign(process.env, secrets)' }, ['missing A']],
  [{ 'package.json': { dependencies: { vite: '8' } }, 'env/.env': 'A=1' }, ['missing A']],
])('judges a throw beside %j', async (files, expected) => {
  expect(await findings(withEnv({ ...files, 'main.js': THROWS }))).toEqual(expected)
})

test.each([
  ['src/main.ts', ['missing A!']],
  ['src/config.ts', ['missing A!']],
  ['import-users.js', ['missing A']],
])('judges a throw in %s, where a script names the entry', async (file, expected) => {
  const program = { 'src/main.ts': "import './config'", 'src/config.ts': '', [file]: THROWS }
  expect(
    await findings(withEnv({ ...started({ start: 'node dist/main.js' }), ...program })),
  ).toEqual(expected)
})

test.each([
  ['false', ['missing A!', 'unvalidated A']],
  ['true', []],
])('judges a spec of t3-env whose skipValidation is %s', async (skips, expected) => {
  const spec = `import { createEnv } from '@t3-oss/env-core'
    export const env = createEnv({ server: { A: z.string() }, skipValidation: ${skips} })`
  expect(await findings(withEnv({ 'env.ts': spec, 'main.js': 'use(process.env.A)' }))).toEqual(
    expected,
  )
})

test.each([
  [{}, []],
  [{ '.env.example': '' }, ['missing A']],
  [{ '.env': '' }, ['missing A!']],
])('judges a throw for a name in the README, beside %j', async (files, expected) => {
  const app = cloned({ ...files, 'README.md': 'Set `A`.', 'main.js': THROWS })
  expect(await findings(app)).toEqual(expected)
})

test('without a template, a name in the README that code only copies is missing', async () => {
  const files = {
    'README.md': 'Set `A`.',
    'main.js': 'export default { a: process.env.A, b: process.env.B }',
  }
  expect(await findings(withEnv(files))).toEqual(['missing A'])
})

test.each([
  ['process.env.A', ['missing A!']],
  ['Number(process.env.A)', ['missing A!']],
  ["process.env.A ?? 'x'", []],
  ["process.env.A === 'true'", []],
  ['toBoolean(process.env.A)', []],
  ['process.env.NODE_ENV', []],
])('judges a spec of t3-env that is given %s', async (value, expected) => {
  const spec = `import { createEnv } from '@t3-oss/env-core'
    export const env = createEnv({ server: { A: z.string() }, runtimeEnv: { A: ${value} } })`
  expect(await findings(withEnv({ 'env.ts': spec }))).toEqual(expected)
})

test('the keys that a spec has only under a condition are optional', async () => {
  const spec = `import { createEnv } from '@t3-oss/env-core'
    const server = { A: z.string(), ...(isLdap ? { B: z.string() } : {}), ...(isOidc && { C: z.string() }) }
    export const env = createEnv({ server }); use(process.env.B, process.env.C)`
  expect(await findings(withEnv({ 'env.ts': spec }))).toEqual(['missing A!'])
})

describe('a template', () => {
  test.each([
    '.env.example',
    '.env.sample',
    '.env.dist',
    'example.env',
    'env-example-mysql',
    '.env.dev.template',
  ])('named %s speaks for a fresh clone', async (file) => {
    expect(await findings(cloned({ [file]: 'A=', 'main.js': THROWS }))).toEqual([])
    expect(await findings(cloned({ [file]: '', 'main.js': THROWS }))).toEqual(['missing A!'])
  })

  test.each([
    ['# A=1', 'connect(process.env.A)', []],
    ['# A=1', THROWS, ['missing A!']],
    ['A=', 'export const settings = { a: process.env.A }', ['missing A']],
    ['PORT=3000', 'listen(process.env.PORT)', ['missing PORT']],
    ['', 'listen(process.env.PORT)', []],
    ['NODE_ENV=development', 'use(process.env.NODE_ENV)', []],
    ['A=db', "connect(process.env.A ?? 'localhost')", ['example-drift A']],
    ['A=db', 'if (process.env.A) connect()', ['example-drift A']],
    ['A=db', "connect(process.env.A ?? 'db')", []],
    ['A=false', "if (process.env.A === 'true') trace()", []],
    ['A=', 'if (process.env.A) connect()', []],
    ['PAY_TOKEN=', 'if (process.env.PAY_TOKEN) connect()', ['example-drift PAY_TOKEN']],
    ['CACHE_URL=', 'if (process.env.CACHE_URL) connect()', ['example-drift CACHE_URL']],
    ['CACHE_URL=', "connect(process.env.CACHE_URL ?? 'redis://cache')", []],
    ['AUTH_SECRET=', '', ['example-drift AUTH_SECRET']],
  ])('with "%s" is held against an empty .env and %s', async (template, code, expected) => {
    expect(await findings(withEnv({ '.env.example': template, 'main.js': code }))).toEqual(expected)
  })

  test.each([
    ['.env.staging', ['example-drift A']],
    ['.env.development', []],
  ])('has a line that only a committed %s sets', async (file, expected) => {
    expect(
      await findings(withEnv({ '.env.example': 'A=', [file]: 'A=1', 'main.js': THROWS })),
    ).toEqual(expected)
  })

  test('is needed whole by dotenv-safe', async () => {
    const files = { '.env.example': 'A=1', 'main.js': 'use(process.env.A ?? 1)' }
    const manifest = { dependencies: { 'dotenv-safe': '*' } }
    expect(await findings(withEnv({ ...files, 'package.json': manifest }))).toEqual([
      'example-drift A',
    ])
  })

  test('may have many blank keys that a local file does without', () => {
    const names = [...'ABCDEF'].map((vendor) => `${vendor}_TOKEN`)
    const files = {
      '.env.example': names.map((name) => `${name}=`).join('\n'),
      'main.js': names.map((name) => `if (process.env.${name}) connect()`).join('\n'),
    }
    expect(audit(withEnv(files))).toMatchObject({ findings: [], minor: 6 })
  })

  test("is held against its own app's file, though another app gives a library the variable", () => {
    const app = (text) => ({
      'package.json': { dependencies: { shared: '*' } },
      '.env.example': 'A=',
      '.env': text,
    })
    const files = {
      ...within('one', app('A=1')),
      ...within('other', app('')),
      ...within('shared', { 'package.json': { name: 'shared' }, 'index.js': THROWS }),
    }
    expect(audit(cloned(files)).findings).toMatchObject([
      { rule: 'example-drift', name: 'A', file: 'other/.env.example' },
    ])
  })

  test('need not list what a table of settings in the code has', async () => {
    const files = {
      '.env.example': '',
      'settings.js': "export default [{ key: 'THEME_NAME' }]",
      'main.js': "use(process.env.THEME_NAME ?? 'light', process.env['SORT_ORDER'] ?? 'new')",
    }
    expect(await findings(cloned(files))).toEqual(['example-drift SORT_ORDER'])
  })

  test('in a folder is content with the copy beside it', async () => {
    const files = { 'package.json': { dependencies: { next: '16' } }, 'deploy/run.sh': 'echo $A' }
    expect(
      await findings(cloned({ ...files, 'deploy/.env.example': 'A=1', 'deploy/.env': 'A=1' })),
    ).toEqual([])
  })

  test('in a folder is held against the copy beside it', async () => {
    const files = { 'package.json': { dependencies: { vite: '8' } }, 'api/main.js': THROWS }
    expect(await findings(cloned({ ...files, 'api/.env.example': 'A=', 'api/.env': '' }))).toEqual([
      'example-drift A',
    ])
  })

  test('does not overrule the default of a spec', async () => {
    const spec = {
      'env.ts':
        "import { str } from 'envkeel'\nexport default { A: str({ default: 'x' }), B: str() }",
    }
    expect(await findings(withEnv({ ...spec, '.env.example': 'A=db\nB=' }))).toEqual(['missing B!'])
  })

  test('that is an alternative to the one that was copied adds no needs', async () => {
    const files = {
      '.env.mysql.example': 'HOST_NAME=a\nSOCKET=b',
      '.env.sqlite.example': 'FILE=c\nMODE=d',
      'main.js':
        'const { HOST_NAME, SOCKET, FILE, MODE } = process.env; use(HOST_NAME, SOCKET, FILE, MODE)',
    }
    expect(await findings(withEnv({ ...files, '.env': 'FILE=c' }))).toEqual(['missing MODE'])
  })
})

describe.each([
  ['.github/workflows/a.yml', 'jobs:\n  a:\n    env: { A: "1" }'],
  ['compose.yml', 'services:\n  a:\n    environment:\n      - "A=1"'],
  ['compose.yml', 'x-env: &env\n  A: >\n    folded\nservices:\n  a:\n    environment: *env'],
  ['render.yaml', 'services:\n  - envVars:\n      - key: A\n        value: "1"'],
  ['Dockerfile', 'ENV A=1'],
  ['compose.yaml', 'services:\r  a:\r    environment:\r      A: 1'],
])('a value in %s', (file, text) => {
  const files = { [file]: text, 'main.js': THROWS }

  test('serves a fresh clone', async () => {
    expect(await findings(cloned(files))).toEqual([])
  })

  test('does not excuse a local .env', () => {
    expect(audit(withEnv(files)).findings).toMatchObject([
      { rule: 'missing', severity: 'error', message: expect.stringContaining(`in ${file} serves`) },
    ])
  })
})

test.each([
  'services:\n  a:\n    environment:\n      # A: 1\n      B: 1',
  'services:\n  a:\n    environment:\n      A: ${A}',
  'services:\n  a:\n    environment:\n      A:',
  'services:\n  a:\n    environment: [A]',
  'services: [{ broken',
])('this Compose file sets nothing: %j', async (text) => {
  expect(await findings(cloned({ 'compose.yml': text, 'main.js': THROWS }))).toEqual(['missing A!'])
})

test.each([
  [THROWS, ['empty A']],
  ['connect(process.env.A)', ['empty A']],
  ['export const pay = () => charge(process.env.A)', []],
  ['export const providers = [{ build: oauth(process.env.A) }]', []],
  ["connect(process.env.A || 'local')", []],
])('judges a blank that is read by %s', async (code, expected) => {
  expect(await findings(withEnv({ '.env': 'A=', 'main.js': code }))).toEqual(expected)
})

test('a blank is no finding where a comment allows it, or it switches monitoring off', async () => {
  const files = {
    '.env':
      '# Optional\nA=\nB= # leave it empty at home\nC=\nSENTRY_DSN=\nNODE_ENV=\n# OPTIONAL\n\nD=',
    'main.js':
      'const { A, B, C, D, SENTRY_DSN, NODE_ENV } = process.env; use(A, B, C, D, SENTRY_DSN, NODE_ENV)',
  }
  expect(await findings(withEnv(files))).toEqual(['empty C'])
})

describe('a feature that the template leaves out', () => {
  const feature = (names) => ({
    '.env.example': '',
    'pay.js': `export const pay = () => charge(${[...names].map((name) => `process.env.${name}`)})`,
  })

  test.each([
    ['README.md', withEnv],
    ['start.sh', cloned],
    ['compose.yml', cloned],
    ['compose.yml', withEnv],
  ])('is minor if %s has many such names', async (file, checkout) => {
    const files = { [file]: '$A $B $C $D $E $F' }
    expect(await findings(checkout({ ...files, ...feature('ABCDEFG') }))).toEqual(['missing G'])
    expect(await findings(checkout({ ...files, ...feature('AG') }))).toEqual([
      'missing A',
      'missing G',
    ])
  })

  test('is reported once for the packages of a fresh clone', async () => {
    const app = { 'package.json': {}, ...feature('A') }
    expect(await findings(cloned({ ...within('a', app), ...within('b', app) }))).toEqual([
      'missing A',
    ])
  })
})

test.each([
  ['PAY_TOKEN=', 'if (process.env.PAY_TOKEN) connect()', ['example-drift PAY_TOKEN']],
  [
    'export CLERK_SECRET_KEY="<your key>" # from the dashboard',
    '',
    ['example-drift CLERK_SECRET_KEY'],
  ],
  ['PORT = 5000', 'listen(process.env.PORT)', ['example-drift PORT']],
  ['PORT=5000', 'listen(process.env.PORT ?? 5000)', []],
  ['A=<your name>', 'connect(process.env.A)', ['missing A']],
  ['A=1 npm start', 'if (process.env.A) trace()', []],
  ['OLD_TOKEN=', '', []],
  ['B=2', '', []],
])(
  'without a template, the line "%s" of a README is held against %s',
  async (line, code, expected) => {
    const files = {
      'README.md': `Write this:\n\n${line}\n`,
      'main.js': `use(process.env.B); ${code}`,
    }
    expect(await findings(withEnv({ ...files, '.env': 'B=1' }))).toEqual(expected)
  },
)

test('a comment in a committed .env makes a variable optional, where there is no template', async () => {
  const files = { '.env': '# A=1', 'main.js': 'connect(process.env.A, process.env.B)' }
  expect(await findings(repository(files))).toEqual(['missing B'])
})

test.each([
  ['src/old.js', 20, []],
  ['src/old.js', 3, ['missing A']],
  ['src/routes/pay.js', 20, ['missing A']],
  ['src/m1.js', 20, ['missing A']],
])('judges a read in %s, where the main file imports %i modules', async (file, count, expected) => {
  const names = Array.from({ length: count }, (_, index) => `src/m${index}.js`)
  const files = {
    ...Object.fromEntries(names.map((name) => [name, ''])),
    'main.js': names.map((name) => `import './${name}'`).join('\n'),
    [file]: 'export const client = connect(process.env.A)',
  }
  expect(await findings(cloned(files))).toEqual(expected)
  expect(await findings(cloned(files), { all: true })).toEqual(['missing A'])
})

test("a variable that another package's schema calls optional is minor", async () => {
  const app = cloned({
    'env/package.json': {},
    'env/index.js': 'z.object({ A: z.string().optional() }).parse(process.env)',
    'main.js': 'connect(process.env.A, process.env.B)',
  })
  expect([await findings(app), await findings(app, { all: true })]).toEqual([
    ['missing B'],
    ['missing A', 'missing B'],
  ])
})

test('the README at the top speaks for a package that reads the name', async () => {
  const server = {
    'package.json': {},
    '.env': 'B=1',
    'a.js': 'listen(process.env.PORT, process.env.B)',
  }
  const app = cloned({ 'README.md': 'PORT=5000\nCLERK_SECRET_KEY=', ...within('server', server) })
  expect(await findings(app)).toEqual(['example-drift PORT'])
})

test("Prisma's shadow database is not needed", async () => {
  const schema = 'datasource db {\n  url = env("A")\n  shadowDatabaseUrl = env("B")\n}'
  expect(await findings(withEnv({ 'prisma/schema.prisma': schema }))).toEqual(['missing A'])
})

test.each([
  ['.env', 6],
  ['', 0],
])('with "%s" ignored, six blanks give %i findings', async (ignored, count) => {
  const names = [...'ABCDEF']
  const app = repository({
    '.gitignore': ignored,
    '.env': names.map((name) => `${name}=`).join('\n'),
    'main.js': names.map((name) => `use(process.env.${name})`).join('\n'),
  })
  expect([(await findings(app)).length, (await findings(app, { all: true })).length]).toEqual([
    count,
    6,
  ])
})

test('a schema that another file applies has its defaults count, and proves no need', async () => {
  const app = withEnv({
    '.env.example': 'DB_URL=',
    'config/schema.js':
      'export default Joi.object({ DB_URL: Joi.string().required(), DB_POOL: Joi.number().default(5) })',
    'main.js': "connect(configService.get('DB_POOL'))",
  })
  expect(await findings(app)).toEqual(['missing DB_URL'])
})

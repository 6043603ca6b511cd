import { audit, findings, repository, TOKEN, within } from '../../support/audit'
import { SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const express = {
  'package.json': { dependencies: { express: '5' }, scripts: { start: 'WORKERS=2 node app.js' } },
  '.gitignore': '.env',
  '.env': `DB_HOST=db\nDATABASE_URL=postgres://app:${SECRET}@\${DB_HOST}/app\nJWT_SECRET=${SECRET}\nPG_TAG=16\nSMTP_PORT=25\nVIA_HELPER=1`,
  '.env.example':
    'DB_HOST=\nDATABASE_URL=postgres://user:password@${DB_HOST}/app\nJWT_SECRET=changeme\nPG_TAG=\nSMTP_PORT=\nVIA_HELPER=\nLOG_LEVEL=\n# TRACE=\n# REGION=',
  'compose.yml':
    'services:\n  db:\n    image: postgres:${PG_TAG}\n    environment:\n      - REGION=eu',
  'app.js': `const { DATABASE_URL, JWT_SECRET, SMTP_PORT, WORKERS, REGION, LOG_LEVEL = 'info' } = process.env
    if (process.env.TRACE === '1') use(process.env.PORT, process.env.VERCEL_URL, need('VIA_HELPER'))`,
  'test/app.test.js': 'use(process.env.ONLY_IN_TESTS)',
}
const next = {
  'package.json': { dependencies: { next: '16' } },
  '.gitignore': '.env*.local',
  '.env':
    'NEXT_PUBLIC_API_URL=/api\nNEXT_PUBLIC_STRIPE_PUBLISHABLE_KEY=pk_test_1\nNEXT_PUBLIC_PASSWORD_MIN_LENGTH=8',
  '.env.local': `NEXTAUTH_SECRET=${SECRET}`,
  'app/page.tsx':
    'export default () => <a>{process.env.NEXT_PUBLIC_API_URL + process.env.NEXT_PUBLIC_STRIPE_PUBLISHABLE_KEY + process.env.NEXT_PUBLIC_PASSWORD_MIN_LENGTH}</a>',
}
const vite = {
  'package.json': { devDependencies: { vite: '8' } },
  '.gitignore': '*.local',
  '.env': `VITE_SUPABASE_ANON_KEY=${SECRET}`,
  'src/App.vue':
    '<script setup>use(import.meta.env.VITE_SUPABASE_ANON_KEY, import.meta.env.BASE_URL)</script>',
}
const withSpec = {
  '.gitignore': '.env',
  '.env': 'A=1',
  'src/env.ts':
    "import { cleanEnv, int } from 'envkeel'\nexport const env = cleanEnv(process.env, { A: int({ max: 5 }), B: int({ default: 1 }) })",
}
const monorepo = {
  ...within('apps/api', {
    ...express,
    'package.json': { ...express['package.json'], dependencies: { mail: '*' } },
  }),
  ...within('apps/web', next),
  ...within('packages/mail', {
    'package.json': { name: 'mail' },
    'index.js': 'use(process.env.SMTP_PORT)',
  }),
}
const add = (files, name, text) => ({ ...files, [name]: `${files[name] ?? ''}\n${text}` })
const setElsewhere = {
  'next.config.js': "module.exports = { env: { APP_VERSION: '1' } }",
  '.github/workflows/a.yml': 'env:\n  RELEASE_TOKEN: ${{ secrets.A }}',
  Dockerfile: 'ARG BUILD',
  'package.json': { dependencies: { openai: '1' } },
  '.env':
    'OPENAI_BASE_URL=http://localhost\nDB_URL=sqlserver://db:1433;database=a\nSERIAL_PORT=/dev/tty0',
  'a.js': `const { env } = process; use(env.APP_VERSION, env.RELEASE_TOKEN, env.BUILD, env.DB_URL, env.SERIAL_PORT, env.SSL_KEY || './key.pem')
    if (env.TLS) use(env.CERT)
    ConfigModule.forRoot({ validationSchema: Joi.object({ LIMIT: Joi.number().default(1) }) }); use(configService.get('LIMIT'))`,
}
const { '.env': _, ...freshClone } = express

test.each(Object.entries({ express, freshClone, next, vite, withSpec, monorepo, setElsewhere }))(
  'a healthy project gets no finding: %s',
  async (_, files) => {
    expect(await findings(repository(files))).toEqual([])
  },
)

test.each([
  [add(express, 'app.js', 'use(process.env.LOST)'), ['missing LOST']],
  [add(express, 'app.js', 'process.env.LOST.trim()'), ['missing LOST!']],
  [
    add(add(express, '.env', 'OLD=1'), 'app.js', '// process.env.OLD'),
    ['example-drift OLD', 'unused OLD'],
  ],
  [add(express, '.env', 'SMTP_PORT='), ['duplicate SMTP_PORT', 'empty SMTP_PORT']],
  [{ ...express, '.env': express['.env'].replace('=25', '=smtp') }, ['invalid SMTP_PORT']],
  [add(express, '.env', 'oops'), ['syntax .env']],
  [add(vite, '.env', 'VITE_A=${VITE_B}\nVITE_B=${VITE_A}'), ['syntax .env!']],
  [add(vite, '.env.local', 'my-name=1'), ['naming my-name', 'unused my-name']],
  [
    add(next, 'app/a.ts', 'process.env.NEXT_PUBLIC_STRIPE_SECRET_KEY ?? x'),
    ['client-secret NEXT_PUBLIC_STRIPE_SECRET_KEY'],
  ],
  [
    add(
      add(vite, '.env.local', `VITE_STORE=redis://:${SECRET}@h`),
      'a.js',
      'import.meta.env.VITE_STORE',
    ),
    ['client-secret VITE_STORE!'],
  ],
  [{ ...next, '.env.local': 'NEXTAUTH_SECRET=change-me' }, ['weak-secret NEXTAUTH_SECRET']],
  [add(express, 'app.js', `process.env.JWT_SECRET || '${SECRET}'`), ['weak-secret JWT_SECRET!']],
  [add(express, '.env.example', `# OLD=${TOKEN}`), ['committed-secret OLD!', 'unused OLD']],
  [
    { ...express, '.gitignore': '' },
    ['committed-secret DATABASE_URL!', 'committed-secret JWT_SECRET!', 'not-ignored .env!'],
  ],
  [{ ...vite, '.gitignore': '', '.env.local': '' }, ['not-ignored .env.local']],
  [
    add(express, 'app.js', `const own = '${TOKEN}'; process.env.PAY || own`),
    ['example-drift PAY', 'weak-secret PAY!'],
  ],
  [
    add(express, '.env.example', `# STORE=Name=a;AccountKey=${SECRET}`),
    ['committed-secret STORE!', 'unused STORE'],
  ],
  [{ ...withSpec, '.env': 'A=6' }, ['invalid A!']],
  [{ ...withSpec, '.env': '' }, ['missing A!']],
  [add(withSpec, 'src/a.ts', 'process.env.A; process.env.NODE_ENV'), ['unvalidated A']],
  [add(withSpec, 'src/instrumentation.ts', 'process.env.A'), []],
  [
    add(withSpec, 'src/a.ts', "configService.get('A'); configService.get('Z', 1)"),
    ['unvalidated Z'],
  ],
  [add(monorepo, 'apps/web/a.ts', 'use(process.env.SMTP_PORT)'), ['missing SMTP_PORT']],
])('finds what is wrong: %#', async (files, expected) => {
  expect(await findings(repository(files))).toEqual(expected)
})

test('follows each framework’s order of files', async () => {
  const files = {
    '.gitignore': '.env*',
    '.env.local': 'A_PORT=1',
    '.env.production': 'A_PORT=x',
    'a.js': 'use(process.env.A_PORT)',
  }
  const judge = (framework, profile) =>
    findings(repository({ ...files, 'package.json': { dependencies: { [framework]: '1' } } }), {
      profile,
    })
  expect(await judge('next', 'production')).toEqual([])
  expect(await judge('vite', 'production')).toEqual(['invalid A_PORT'])
  expect(await judge('next', 'test')).toEqual(['missing A_PORT'])
  expect(await judge('nuxt', 'production')).toEqual(['missing A_PORT'])
})

test('a secret that is staged counts, though the file is clean again', async () => {
  const app = repository(add(express, '.env.example', `# OLD=${TOKEN}`))
  app.write('.env.example', express['.env.example'])
  expect(await findings(app)).toEqual(['committed-secret OLD!'])
})

test('runs no module that is not a spec of envkeel or envalid', async () => {
  const app = project({ 'env.js': "require('fs').writeFileSync('ran', '')" })
  expect(await findings(app)).toEqual([])
  expect(() => app.read('ran')).toThrow('ENOENT')
})

test('settings ignore rules, names and paths; only errors fail', async () => {
  const files = { '.env': 'OLD_A=1\nx=1', 'gen/a.js': 'process.env.LOST.trim()' }
  const ignoring = (envkeel) => project({ ...files, 'package.json': { envkeel } })
  expect(
    await findings(
      ignoring({ ignoreRules: ['naming'], ignoreNames: ['OLD_*'], ignorePaths: ['gen'] }),
    ),
  ).toEqual(['unused x'])
  expect(ignoring({}).envkeel('doctor').status).toBe(1)
  expect(ignoring({ ignoreRules: ['missing'] }).envkeel('doctor').status).toBe(0)
  expect(ignoring({ ignoreRules: ['missing'] }).envkeel('doctor --fail-on warning').status).toBe(1)
  expect(ignoring({ ignoreRules: ['mising'] }).envkeel('doctor')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean missing?'),
  })
})

test('names and paths stay text in every format', () => {
  const app = project({ 'a|b,c%\n::x.js': "process.env['<b>|\\n::error::\\x1b'].trim()" })
  const lines = (format) => app.envkeel(`doctor --format ${format}`).stdout.trim().split('\n')
  expect(lines('github')).toEqual([
    expect.stringContaining(
      '::error file=a|b%2Cc%25%0A%3A%3Ax.js,line=1,title=envkeel missing::<b>|%0A::error::\\u001b is',
    ),
  ])
  expect(lines('markdown').at(-1)).toContain(
    '| error | `missing` | `a\\|b,c%\\n::x.js:1` | &lt;b&gt;\\|<br>::error::',
  )
  expect(lines('text')).toHaveLength(5)
})

test('so does one in a tracked file that is deleted, or whose folder is ignored', async () => {
  const app = repository({ '.env': `A=${TOKEN}`, 'config/.env': `B=${TOKEN}` })
  app.exec('rm', ['.env'])
  app.write('.gitignore', 'config/')
  expect(await findings(app)).toEqual([
    'committed-secret A!',
    'committed-secret B!',
    'not-ignored config/.env!',
    'unused B',
  ])
})

test('a package is judged alike from inside it', async () => {
  const app = repository({
    'package.json': { envkeel: { ignoreNames: ['B'] } },
    '.gitignore': '.env',
    '.env': 'A=1',
    'api/package.json': {},
    'api/a.js': 'use(process.env.A, process.env.B, process.env.C)',
  })
  expect([await findings(app), await findings(app, { cwd: 'api' })]).toEqual([
    ['missing C'],
    ['missing C'],
  ])
})

test('a value is not held against its name where people write it so', async () => {
  const values = {
    USE_SSL: 'require',
    WORKER_COUNT: 'auto',
    ENABLE_PARTS: 'a,b',
    REPO_URL: 'git@host:a/b.git',
    PORT: '/run/app.sock',
    RETRY_COUNT: 'some',
  }
  const app = project({
    '.env': Object.entries(values)
      .map(([name, value]) => `${name}=${value}`)
      .join('\n'),
    'a.js': Object.keys(values)
      .map((name) => `use(process.env.${name})`)
      .join('\n'),
  })
  expect(await findings(app)).toEqual(['invalid RETRY_COUNT'])
})

test('a name that code picks by its prefix is used, unless that is the prefix for browsers', async () => {
  const pick = (prefix) => `Object.keys(process.env).filter((key) => key.startsWith('${prefix}'))`
  const app = project({
    '.env': 'SHOP_A=1\nVITE_B=1',
    'a.js': `${pick('SHOP_')}; ${pick('VITE_')}`,
  })
  expect(await findings(app)).toEqual(['unused VITE_B'])
})

test("beside another library's spec, a read that copes is reported only if nothing tells of it", async () => {
  const app = project({
    '.env.example': 'NEEDED=\n# LISTED=',
    'env.ts': `import { createEnv } from '@t3-oss/env-core'
      export const env = createEnv({ server: { NEEDED: z.string(), DECLARED: z.string().optional() } })`,
    'a.ts': 'const { NEEDED, DECLARED = 1, LISTED = 1, UNTOLD = 1 } = process.env; use(NEEDED)',
    'b.ts': 'use(process.env.NEEDED)',
  })
  expect(await findings(app)).toEqual(['unvalidated NEEDED', 'unvalidated UNTOLD'])
})

test('many stray lines are one finding, and a patch or a Helm helper is no env file', async () => {
  const text = 'stray line\n'.repeat(9)
  expect(await findings(project({ '.env': text, '.env.diff': text, '_env.tpl': text }))).toEqual([
    'syntax .env',
  ])
})

describe("beside another library's specs for two sides", () => {
  const spec = (side) => `import { createEnv } from '@t3-oss/env-core'
    export const env = createEnv({ ${side}: { ${side.toUpperCase()}_A: z.string().optional() } })`
  const messagesFor = (names) => {
    const code = names.map((name) => `use(process.env.${name} ?? 1)`).join('\n')
    const app = project({
      'env/client.ts': spec('client'),
      'env/server.ts': spec('server'),
      'a.ts': code,
    })
    return audit(app).findings.map(({ message }) => message)
  }

  test("the advice names the variable's side", () => {
    expect(messagesFor(['A'])).toEqual(['A is read past the spec. Declare it in env/server.ts.'])
  })

  test('more than five reads are a habit', () => {
    expect(messagesFor([...'ABCDE'])).toHaveLength(5)
    expect(messagesFor([...'ABCDEF'])).toEqual([])
  })
})

test("a program with no env files may load a neighbour's", async () => {
  const app = repository({
    'docker/.env.example': '',
    ...within('web', { 'package.json': {}, '.env.example': 'A=\nB=\nOLD=' }),
    ...within('api', { 'package.json': {}, 'a.js': 'use(process.env.A, process.env.B.trim())' }),
  })
  expect(await findings(app)).toEqual(['missing B', 'unused OLD'])
})

test("a name that only another app's library reads is minor", async () => {
  const app = repository({
    ...monorepo,
    'apps/web/.env.local': `${next['.env.local']}\nSMTP_PORT=25\nJWT_SECRET=${SECRET}`,
  })
  expect(await findings(app)).toEqual(['unused JWT_SECRET'])
  expect(await findings(app, { all: true })).toEqual(['unused JWT_SECRET', 'unused SMTP_PORT'])
})

test.each([
  ['A=1\nA=1', ['.env.example']],
  ['A=2\nA=1', ['.env', '.env.example']],
])(
  'a duplicate that came from the template is minor, unless it hides a value: %j',
  (text, files) => {
    const app = project({ '.env.example': 'A=1\nA=1', '.env': text, 'a.js': 'use(process.env.A)' })
    expect(audit(app).findings.map(({ file }) => file)).toEqual(files)
  },
)

test.each([
  ['AB', 2],
  ['ABCDEF', 0],
])('a file that passes %s on from the process has %i findings', async (letters, count) => {
  const names = [...letters].map((letter) => `NAME_${letter}`)
  const app = project({
    '.env': names.map((name) => `${name}=$${name}`).join('\n'),
    'a.js': names.map((name) => `use(process.env.${name})`).join('\n'),
  })
  expect([(await findings(app)).length, (await findings(app, { all: true })).length]).toEqual([
    count,
    names.length,
  ])
})

test('a name is judged once, however many files have it', async () => {
  const app = project({
    '.env': 'apiHost=a',
    '.env.example': 'apiHost=',
    'a.js': 'use(process.env.apiHost)',
  })
  expect(await findings(app)).toEqual(['naming apiHost'])
})

test.each([
  ['connect(process.env.API_URL)', ['invalid API_URL']],
  ['if (process.env.API_URL) connect()', []],
])("judges a template's placeholder that is left for %s", async (code, expected) => {
  const line = 'API_URL=your_url_here'
  expect(await findings(project({ '.env.example': line, '.env': line, 'a.js': code }))).toEqual(
    expected,
  )
})

test('a name with some small letters is minor while code reads it so', async () => {
  const app = project({ '.env': 'GitLab_ID=a\nGitHub_ID=b', 'a.js': 'use(process.env.GitLab_ID)' })
  expect(await findings(app)).toEqual(['naming GitHub_ID', 'unused GitHub_ID'])
})

test.each([
  ['config.js', 'parse({ botToken: text() }, camelKeys(process.env))', 'BOT_TOKEN'],
  [
    'settings.py',
    'class S(BaseSettings):\n  bot_token: str\n  env_prefix = "APP_"',
    'APP_BOT_TOKEN',
  ],
])('a name that %s has in another case is used', async (file, code, name) => {
  expect(await findings(project({ '.env': `${name}=1\nOLD=1`, [file]: code }))).toEqual([
    'unused OLD',
  ])
})

test('the names in a file that Compose gives to an image are used', async () => {
  const app = project({
    'compose.yml': 'services:\n  proxy:\n    image: proxy\n    env_file: proxy.env',
    'proxy.env': 'KEEP_ALIVE=1',
    '.env': 'OLD=1',
  })
  expect(await findings(app)).toEqual(['unused OLD'])
})

test.each([
  ['${VERCEL_URL}', []],
  ['${SITE_HOST}', []],
  ['${NOWHERE}', ['invalid SITE_URL', 'syntax SITE_URL']],
])('judges a URL whose host is %s, which its own files do not set', async (reference, expected) => {
  const app = project({
    '.env': 'SITE_HOST=localhost',
    'web/package.json': {},
    'web/.env': `SITE_URL=https://${reference}`,
    'web/a.js': 'use(process.env.SITE_URL, process.env.SITE_HOST ?? 1)',
  })
  expect(await findings(app)).toEqual(expected)
})

test.each([
  ['@acme/auth', '', []],
  ['@acme/auth', 'use(process.env.ACME_ID ?? 1)', ['unused ACME_REALM']],
  ['express', '', ['unused ACME_REALM']],
])(
  'judges an unread name beside the dependency %s and the code "%s"',
  async (name, code, expected) => {
    const files = { 'package.json': { dependencies: { [name]: '*' } }, '.env': 'ACME_REALM=1' }
    expect(await findings(project({ ...files, 'a.js': code }))).toEqual(expected)
  },
)

// What the audit takes for a real credential, and for a weak one. An error ends in `!`.
import { randomBytes } from 'node:crypto'
import { findings, repository, TOKEN } from '../../support/audit'
import { SECRET } from '../../support/outcome'

const AZURITE = ['Eby8vdM02xNOcqFl', 'qUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq'].join('')
const PEM_START = ['-----BEGIN', 'PRIVATE', 'KEY-----'].join(' ')
const reading = (name) => ({ '.gitignore': '.env', 'main.js': `if (process.env.${name}) use()` })

test.each([
  ['a token', `PAY_KEY=${TOKEN}`, ['committed-secret PAY_KEY!']],
  ['a random key', `PAY_KEY=${SECRET}`, ['committed-secret PAY_KEY!']],
  ['a token that is called a dummy', `# A dummy\nPAY_KEY=${TOKEN}`, ['committed-secret PAY_KEY!']],
  ['a key far below such a word', `# A dummy\n\nPAY_KEY=${SECRET}`, ['committed-secret PAY_KEY!']],
  [
    'a key that is called a dummy',
    `# A dummy.\n# Get your own.\n#PAY_KEY=${SECRET}`,
    ['committed-secret PAY_KEY'],
  ],
  ['a key that is called fake beside it', `PAY_KEY=${SECRET} # fake`, ['committed-secret PAY_KEY']],
  [
    'a login to a sample',
    `PAY_KEY=Database=SampleDb;Password=${SECRET}`,
    ['committed-secret PAY_KEY!'],
  ],
  ['a key that is cut short', `PAY_KEY="${PEM_START}\\n${SECRET}..."`, []],
  ['ciphertext', `PAY_KEY=ENC[AES256_GCM,data:${SECRET}]`, []],
  ['an address', `PAY_KEY=0x${randomBytes(20).toString('hex')}`, []],
  ['a key that owns up', `PAY_KEY=dummy-${SECRET}`, []],
  ['a placeholder in base64', `PAY_KEY=${btoa('change-me-to-a-real-secret-please')}`, []],
  ['a key of syllables', 'PAY_KEY=k_blaBla_BlABlablaBLAblaBlaBla', []],
  ['a key of a sequence', 'PAY_KEY=aB12345678cD90eFgH', []],
  ['a key around a word', 'PAY_KEY=SuperDUPerPaZZw0rd77+', []],
  ['words without spaces', 'PAY_KEY=YourOwnPayApiKey', []],
  ['a short word with digits', 'PAY_KEY=minio123', []],
  ['a key after a word', `PAY_KEY=secret_${SECRET}`, ['committed-secret PAY_KEY!']],
  ['the key of an emulator', `PAY_KEY=${AZURITE}`, []],
])('judges %s in a template', async (_, text, expected) => {
  expect(await findings(repository({ ...reading('PAY_KEY'), '.env.example': text }))).toEqual(
    expected,
  )
})

test.each([
  ['JWT_SECRET', 'secret', ['weak-secret JWT_SECRET!']],
  ['MODEL_API_KEY', TOKEN, ['weak-secret MODEL_API_KEY!']],
  ['ADMIN_PASSWORD', 'admin', ['weak-secret ADMIN_PASSWORD']],
  ['MODEL_API_KEY', 'unused', []],
  ['JWT_SECRET', '', []],
  ['JWT_SECRET', '(not set)', []],
  ['ACCESS_TOKEN_SECRET', 'dummy', ['weak-secret ACCESS_TOKEN_SECRET!']],
  ['SOCIAL_ACCESS_TOKEN_SECRET', 'dummy', []],
  ['SESSION_KEY', 'connect.sid', ['weak-secret SESSION_KEY']],
])('judges a fallback for %s in code: %#', async (name, value, expected) => {
  const files = { 'main.js': `use(process.env.${name} || '${value}')` }
  expect(await findings(repository(files))).toEqual(expected)
})

test.each([
  ['compose.yml', 'JWT_SECRET: "${JWT_SECRET:-changeme}"', ['weak-secret JWT_SECRET']],
  ['compose.yml', '- JWT_SECRET=${JWT_SECRET-changeme}', ['weak-secret JWT_SECRET']],
  ['compose.yml', 'JWT_SECRET: ${JWT_SECRET:?}', []],
  ['compose.dev.yml', 'JWT_SECRET: ${JWT_SECRET:-changeme}', []],
])('judges %s with %s', async (file, line, expected) => {
  const compose = `services:\n  a:\n    environment:\n      ${line}`
  expect(await findings(repository({ ...reading('JWT_SECRET'), [file]: compose }))).toEqual(
    expected,
  )
})

test.each([
  ['.env', 'JWT_SECRET', ['weak-secret JWT_SECRET']],
  ['.env.production', 'DB_PASSWORD', ['weak-secret DB_PASSWORD']],
  ['.env', 'DB_PASSWORD', []],
  ['.env.development', 'JWT_SECRET', []],
])('judges %s where %s is as the template has it', async (file, name, expected) => {
  const line = `${name}=blue_horse`
  const files = { ...reading(name), '.gitignore': file, '.env.example': line, [file]: line }
  expect(await findings(repository(files))).toEqual(expected)
})

const LOGIN = `postgres://app:${SECRET}@db.shop.io/orders`

test.each([
  ['.env.ci', 'DATABASE_URL', LOGIN, true],
  ['.env.test', 'DATABASE_URL', LOGIN, false],
  ['.env.example', 'ANALYTICS_DATABASE_URL', LOGIN, true],
  ['.env.example', 'CANONICAL_API_KEY', SECRET, true],
  ['.env.example', 'SLACK_SIGNING_SECRET', SECRET, true],
  ['.env.example', 'SESSION_SECRET', SECRET, false],
  ['.env.production', 'NEXT_PUBLIC_CHAT_TOKEN', SECRET, false],
])('in %s, the value of %s is proven real or is not: %#', async (file, name, value, isProven) => {
  const app = repository({
    'package.json': { dependencies: { next: '16' } },
    [file]: `${name}=${value}`,
  })
  expect((await findings(app)).includes(`committed-secret ${name}!`)).toBe(isProven)
})

test('a comment that is not staged excuses nothing that is', async () => {
  const app = repository({ ...reading('PAY_KEY'), '.env.example': `PAY_KEY=${SECRET}` })
  app.write('.env.example', 'PAY_KEY= # dummy')
  expect(await findings(app)).toEqual(['committed-secret PAY_KEY!'])
})

test.each([
  "if (isProduction && !process.env.JWT_SECRET) throw new Error(); sign(process.env.JWT_SECRET || 'dev')",
  "export default process.env.NODE_ENV === 'production' ? process.env.JWT_SECRET : process.env.JWT_SECRET ?? 'dev'",
  "const key = process.env.JWT_SECRET || 'dev'; if (isProduction && key === 'dev') throw new Error()",
])('a fallback that production does without is only a warning: %s', async (code) => {
  expect(await findings(repository({ 'main.js': code }))).toEqual(['weak-secret JWT_SECRET'])
})

test('in a script, only a real credential is a finding', async () => {
  const code = `use(process.env.GH_TOKEN || '${TOKEN}', process.env.JWT_SECRET || 'dev')`
  expect(await findings(repository({ 'scripts/deploy.js': code }))).toEqual([
    'weak-secret GH_TOKEN!',
  ])
})

test.each([
  ['your_key_here', []],
  ['blue_horse', ['not-ignored .env']],
])('judges a tracked .env whose key is %s', async (value, expected) => {
  const files = { ...reading('PAY_KEY'), '.gitignore': '', '.env': `PAY_KEY=${value}` }
  expect(await findings(repository(files))).toEqual(expected)
})

test("a template's signing secret is doubted only if it was generated", async () => {
  const judge = (value) =>
    findings(repository({ ...reading('JWT_SECRET'), '.env.example': `JWT_SECRET=${value}` }))
  expect([await judge('development12345'), await judge(SECRET)]).toEqual([
    [],
    ['committed-secret JWT_SECRET'],
  ])
})

test.each([
  ['NEXT_PUBLIC_AXIOM_TOKEN', []],
  ['NEXT_PUBLIC_SENTRY_AUTH_TOKEN', ['client-secret NEXT_PUBLIC_SENTRY_AUTH_TOKEN']],
  ['NEXT_PUBLIC_UPLOAD_API_KEY', []],
  ['NEXT_PUBLIC_OPENAI_API_KEY', ['client-secret NEXT_PUBLIC_OPENAI_API_KEY']],
  ['NEXT_PUBLIC_API_KEY', ['client-secret NEXT_PUBLIC_API_KEY']],
  ['NEXT_PUBLIC_GITHUB_TOKEN', ['client-secret NEXT_PUBLIC_GITHUB_TOKEN']],
])('judges %s by its name alone', async (name, expected) => {
  const next = { 'package.json': { dependencies: { next: '16' } } }
  expect(await findings(repository({ ...next, ...reading(name) }))).toEqual(expected)
})

test.each([
  ['connect(process.env.PAY_KEY)', []],
  ['process.env.PAY_KEY.trim()', ['weak-secret PAY_KEY']],
])(
  "judges the template's placeholder for a service's key, where the code is %s",
  async (code, expected) => {
    const line = 'PAY_KEY=your_key_here'
    const app = repository({
      '.gitignore': '.env',
      '.env.example': line,
      '.env': line,
      'a.js': code,
    })
    expect(await findings(app)).toEqual(expected)
    expect(await findings(app, { all: true })).toEqual(['weak-secret PAY_KEY'])
  },
)

// test/conventions compares the values with the real tools. This has the rest, and the common cases.
import { cleanEnv, explain, str, url } from '../../src'
import { EnvFileError, loadEnv } from '../../src/node'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

function load(convention, files, options = {}) {
  const warnings = []
  const values = loadEnv({
    dir: project(typeof files === 'string' ? { '.env': files } : files).dir,
    convention,
    override: {},
    onWarning: (warning) => warnings.push(warning),
    ...options,
  })
  return { values, warnings, codes: warnings.map(({ code }) => code) }
}

describe('the files', () => {
  const modes = ['development', 'production', 'test', 'staging']
  const endings = [
    '',
    '.defaults',
    '.local',
    ...modes.flatMap((one) => [`.${one}`, `.${one}.local`]),
  ]
  const files = Object.fromEntries(endings.map((ending) => [`.env${ending}`, 'A=1']))

  test.each([
    ['default', 'test', '.test.local .test .local'],
    ['next', 'development', '.development.local .local .development'],
    ['next', 'test', '.test.local .test'],
    ['next', 'staging', '.production.local .local .production'],
    ['next', undefined, '.production.local .local .production'],
    ['vite', 'test', '.test.local .test .local'],
    ['vite', undefined, '.production.local .production .local'],
    ['expo', 'staging', '.staging.local .local .staging'],
    ['expo', undefined, '.local'],
    ['cra', 'test', '.test.local .test'],
    ['bun', 'staging', '.development.local .local .development'],
    ['nuxt', 'production', ''],
    ['compose', 'production', ''],
    ['docker', 'production', ''],
  ])('of %s under NODE_ENV=%s are %s, and .env', (convention, NODE_ENV, expected) => {
    const { values } = load(convention, files, { override: { NODE_ENV } })
    const [{ file, shadowed }] = explain(cleanEnv(values, { A: str() }))
    const read = [file, ...shadowed.map((lost) => lost.file)]
    expect(read.join(' ').replaceAll('.env', '').trim()).toBe(expected)
  })

  test('of dotenv-flow start with .env.defaults', () => {
    const { values, codes } = load('dotenv-flow', { '.env.defaults': 'A=1\nB=1', '.env': 'B=2' })
    expect([values, codes]).toEqual([{ A: '1', B: '2' }, []])
  })

  test('follow a profile that is asked for, and `files` and the process win', () => {
    const three = { '.env.staging': 'A=1\nB=1\nC=1', extra: 'B=2\nC=2' }
    const options = { profile: 'staging', files: ['extra'], override: { C: '3' } }
    expect(load('next', three, options).values).toEqual({ A: '1', B: '2', C: '3' })
  })
})

test.each([
  ['next', "A='pa$word'", 'pa', ['eaten-dollar']],
  ['next', 'A=pa\\$word', 'pa$word', []],
  ['next', 'B=b\nA="${B}/$B"', 'b/b', []],
  ['next', "B=b\nA='${B}'", 'b', ['eaten-dollar']],
  ['next', 'B=b\nA=${B:-x}', 'x', []],
  ['next', 'A=x${NOPE}', 'x', ['undefined-reference']],
  ['next', 'B=pa\\$word\nA=x${B}', 'xpa', ['eaten-dollar']],
  ['vite', 'A=$2b$10$abc', '$2b$10', ['eaten-dollar']],
  ['vite', 'A="say "hi" now"', 'say ', ['node-parser']],
  ['vite', '\ufeffA=1', undefined, ['node-parser']],
  ['expo', '\ufeffA=1', '1', []],
  ['expo', 'A=$2b$10$abc', '', ['eaten-dollar']],
  ['cra', 'A=x # note', 'x # note', ['kept-comment']],
  ['cra', 'export A=1', undefined, ['junk-line']],
  ['cra', 'A=5$', '5', ['eaten-dollar']],
  ['nuxt', "A='pa$word'", 'pa$word', []],
  ['nuxt', 'E=\nA=${E:-x}${E-y}${NOPE-z}', 'xz', []],
  ['bun', 'A="x" y', 'x', ['cut-at-quote']],
  ['bun', "A='pa$word'", 'pa', ['eaten-dollar']],
  ['dotenv-flow', 'B=b\nA=${B}\\$', '${B}\\$', []],
  ['compose', "A='pa$word'", 'pa$word', []],
  ['compose', 'A=pa$word', 'pa', ['eaten-dollar']],
  ['compose', 'A="a\\t\\"$$\\$"', 'a\t"$$', []],
  ['compose', 'A=x#y # note', 'x#y', []],
  ['compose', 'A=${B}\nB=1', '', ['undefined-reference']],
  ['docker', 'A="x"', '"x"', ['kept-quotes']],
  ['docker', 'A=${B} # note ', '${B} # note ', ['kept-comment']],
])('%s reads %j as %j, and warns of %j', (convention, text, value, codes) => {
  const loaded = load(convention, text)
  expect([loaded.values.A, loaded.codes]).toEqual([value, codes])
})

test.each([
  ['vite', 'A="say "hi" now"', { vite: '^7.1.0' }, 'say "hi" now'],
  ['nuxt', 'A=${NOPE:-x}', { nuxt: '~4.5.2' }, '${NOPE:-x}'],
  ['nuxt', 'A=${NOPE:-x}', { nuxt: '^4.10.0' }, 'x'],
])('%s reads %j as the version in %j does', (convention, text, devDependencies, value) => {
  const files = { '.env': text, 'package.json': { devDependencies } }
  expect(load(convention, files).values.A).toBe(value)
})

test('the installed version counts before the declared one', () => {
  const files = {
    '.env': 'A="say "hi" now"',
    'package.json': { dependencies: { vite: '>=5' } },
    'node_modules/vite/package.json': { version: '8.0.0' },
  }
  expect(load('vite', files).values.A).toBe('say ')
})

test('says why Next.js gives a blank for a variable of a weaker file', () => {
  const { values, warnings } = load('next', { '.env': 'B=1', '.env.local': 'A=${B}' })
  expect(values.A).toBe('')
  expect(warnings).toMatchObject([
    { file: '.env.local', line: 1, message: expect.stringMatching(/B, which Next.js has not/) },
  ])
})

test('Next.js expands a value of the process that a file also sets, but only once', () => {
  const { values, warnings } = load('next', 'A=', { override: { A: 'pa$word' } })
  expect([values.A, warnings[0].message]).toEqual([
    'pa',
    expect.stringMatching(/is set before this file/),
  ])
  const insideNext = { A: 'pa$word', __NEXT_PROCESSED_ENV: 'true' }
  expect(load('next', 'A=', { override: insideNext }).values.A).toBe('pa$word')
})

test('expand: false leaves references as they are', () => {
  expect(load('next', 'A=pa$word', { expand: false }).values.A).toBe('pa$word')
})

test.each([
  ['next', 'A=x$A', /\.env:1: A has no end.* when Next.js/],
  ['cra', 'A=$B\nB=$A', /cycle/],
  ['bun', `A=${'${N:-'.repeat(500)}${'}'.repeat(500)}`, /no end/],
  ['vite', `A=${'x'.repeat(99_999)}\nB=${'${A}'.repeat(99)}`, /no end|limit/],
  ['compose', 'A=${B', /\.env:1: A has a \$\{ that is no valid reference/],
  ['compose', 'A=${B:?x}', /needs B/],
  ['compose', '\nA="x', /\.env:2: Compose refuses/],
  ['docker', 'export A=1', /\.env:1: Docker refuses/],
  ['next', Buffer.from('\ufeffA=1', 'utf16le'), /Next.js cannot read UTF-16/],
])('%s refuses what its tool cannot load (%#)', (convention, text, message) => {
  const run = () => load(convention, { '.env': text })
  expect(run).toThrow(EnvFileError)
  expect(run).toThrow(message)
})

test('an unknown convention is a mistake', () => {
  expect(() => load('nextjs', '')).toThrow(/convention must be one of default, next, vite/)
})

describe.each(['next', 'vite', 'expo', 'cra', 'nuxt', 'bun', 'compose'])(
  'under %s',
  (convention) => {
    test('a secret taints the value that it is expanded into, but for a URL’s password', () => {
      const text = `API_TOKEN=${SECRET}\nA=x-\${API_TOKEN}\nB=db://app:\${API_TOKEN}@host/shop`
      const env = cleanEnv(load(convention, text).values, { A: str(), B: url() })
      expect(env.A).toBe(`x-${SECRET}`)
      expectNoPartOf(SECRET, JSON.stringify(explain(env)), /app:\*+@host/)
    })

    test('no warning has a piece of a password', () => {
      const text = `DB=db://app:a$${SECRET}@host\nPIN=$${SECRET.toUpperCase()}\nC=\${PIN}$PIN`
      const { values, warnings } = load(convention, text)
      expect(values.DB).toMatch(/^db:/)
      expectNoPartOf(SECRET, JSON.stringify(warnings), /^\[/)
    })
  },
)

test.each(['cra', 'docker', 'vite'])('%s makes no variable of a key’s last line', (convention) => {
  const { values, warnings } = load(convention, `B=1\nKEY="first\n${SECRET}==\nlast"`)
  expectNoPartOf(SECRET, JSON.stringify([Object.keys(values), warnings]), /"KEY"/)
})

test.each([
  ['bun', '\\$'],
  ['compose', '$$'],
  ['nuxt', '\\$'],
])('%s takes a long value with many escapes for no cycle', (convention, escaped) => {
  const { values } = load(convention, `A=${`12345678 ${escaped}`.repeat(5000)}`)
  expect(values.A).toBe('12345678 $'.repeat(5000))
})

test.each(['next', 'cra'])('%s leaves a secret file as it is', (convention) => {
  const files = { '.env': 'A=', 'secrets/A': 'pa$word' }
  expect(load(convention, files, { secretsDir: 'secrets' })).toMatchObject({
    values: { A: 'pa$word' },
    codes: [],
  })
})

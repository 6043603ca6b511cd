import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'esbuild'
import { escape as escapeHtml } from 'lodash'
import { secret, str } from '../../../src'
import { leaks } from '../../../src/tools'
import { project } from '../../support/project'
import { lineFor, ROWS, randomText } from '../../support/secret-rows'

const TOKEN = randomText(24, 'leaks')
const OTHER = randomText(24, 'other')
const AWKWARD = `${randomText(5, 'a')}"é\\/<&>${randomText(5, 'b')}`
const ENV = { '.env': `API_TOKEN=${TOKEN}\nPORT=3000` }

/** The leaks as `file:line NAME`. The tests' own process has no say. */
async function found(app, options = {}) {
  const result = await leaks({ cwd: app.dir, pure: true, ...options })
  return result.leaks.map(({ file, line, name }) => `${file}:${line} ${name}`)
}

test('it prints name, file and line, never the value, and exits with 1', () => {
  const app = project({ ...ENV, [`dist/${TOKEN}.js`]: `\n\nuse("${TOKEN}")`, 'dist/b.js': '3000' })
  expect(app.envkeel('leaks')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^dist\/\*{8}\.js:3 +API_TOKEN\nFound 1 leak.* 1 secret in 2 files/,
    ),
  })
  expect(JSON.parse(app.envkeel('leaks --json').stdout)).toEqual({
    ok: false,
    leaks: [{ name: 'API_TOKEN', file: 'dist/********.js', line: 3 }],
    names: ['API_TOKEN'],
    fileCount: 2,
    warnings: [],
  })
  expect(app.envkeel('leaks dist/b.js')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No leaks'),
  })
})

describe.each([TOKEN, AWKWARD])('it finds a secret (%#)', (value) => {
  const source = `export const one = 1\nexport const key = ${JSON.stringify(value)}`
  const built = transformSync(source, { minify: true, sourcemap: true })
  const inlineMap = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(`{"a":"${value}"}`).toString('base64')}`
  const inScript = JSON.stringify(JSON.stringify({ value })).replace(/[<>&/]/g, (char) => {
    return `\\u00${char.charCodeAt(0).toString(16)}`
  })

  test.each([
    ['in minified code', built.code, 1],
    ['in a source map', built.map, 4],
    ['in base64', inlineMap, 1],
    ['in the text of a page', `<html>\n<p>${escapeHtml(value)}</p>`, 2],
    ['in the data of a page', `<html>\r\n\r\n<script>push(${inScript})</script>`, 3],
    ['in a link', `<a href="/?k=${encodeURIComponent(value)}">`, 1],
    ['in UTF-16', Buffer.from(`\ufeffa\n${value}`, 'utf16le'), 2],
    ['amid binary data', Buffer.concat([Buffer.of(0, 255, 254), Buffer.from(value)]), 1],
  ])('%s', async (_, content, line) => {
    const app = project({ '.env': lineFor({ name: 'A_KEY', value }), 'dist/a': content })
    expect(await found(app)).toEqual([`dist/a:${line} A_KEY`])
  })
})

test.each(ROWS)('it agrees with the verdict on $name (%#)', async ({ name, value, hidden }) => {
  const app = project({
    '.env': `${lineFor({ name, value })}\nA_KEY=${TOKEN}`,
    'dist/a': JSON.stringify(value),
  })
  const isFindable = hidden && value.length >= 8
  expect(await found(app)).toEqual(isFindable ? [`dist/a:1 ${name}`] : [])
})

test('it finds a secret across the chunks of a large file, on the right line, and once', async () => {
  const lines = [2 ** 18 - 10, 2 ** 18 - 4000, 2 ** 20].map((size) => '\n'.repeat(size) + TOKEN)
  const app = project({ ...ENV, 'dist/a': lines.join('') })
  const expected = [2 ** 18 - 9, 2 ** 19 - 4009, 2 ** 20 + 2 ** 19 - 4009]
  expect(await found(app)).toEqual(expected.map((line) => `dist/a:${line} API_TOKEN`))
})

test('by default it looks at what browsers get, and not at the server’s code', async () => {
  const served = [
    '.next/server/app/index.html',
    '.next/server/app/index.rsc',
    '.next/server/pages/a.json',
    '.next/static/a.js',
    '.output/public/a.js',
    'build/client/a.js',
    'dist/assets/a.js.map',
    'public/a.txt',
  ]
  const kept = [
    '.next/server/app/page.js',
    '.next/cache/a',
    '.output/server/a',
    'dist/server/a',
    'a',
  ]
  const app = project({
    ...ENV,
    ...Object.fromEntries([...served, ...kept].map((file) => [file, TOKEN])),
  })
  expect((await found(app)).sort()).toEqual(served.map((file) => `${file}:1 API_TOKEN`))
  expect(await found(app, { paths: ['.'] })).toHaveLength(served.length + kept.length)
})

describe('what counts', () => {
  const DB = `postgres://app:${TOKEN}@db/shop`
  const RPC = `https://rpc.example/${TOKEN}`

  test.each([
    ['the password of a URL alone', { '.env': `DB=${DB}` }, ['DB']],
    ['another profile’s value', { '.env.production': `A_KEY=${TOKEN}` }, ['A_KEY']],
    ['a value that lost', { '.env': `A_KEY=${TOKEN}`, '.env.local': 'A_KEY=1' }, ['A_KEY']],
    ['a package’s value', { 'app/.env': `A_KEY=${TOKEN}` }, ['A_KEY']],
    [
      'a secret handed to a client variable',
      { '.env': `A_KEY=${TOKEN}\nVITE_A=\${A_KEY}` },
      ['A_KEY'],
    ],
    [
      'a secret file',
      { 'package.json': { envkeel: { secretsDir: 's' } }, 's/A_ID': TOKEN },
      ['A_ID'],
    ],
    ['a key whose name only has ANON in a word', { '.env': `CANON_KEY=${TOKEN}` }, ['CANON_KEY']],
    ['one with PUBLIC in a word', { '.env': `REPUBLIC_KEY=${TOKEN}` }, ['REPUBLIC_KEY']],
    ['an anonymous key', { '.env': `SUPABASE_ANON_KEY=${TOKEN}` }, []],
    ['a client variable', { '.env': `NEXT_PUBLIC_KEY=${TOKEN}\nVITE_KEY=${TOKEN}` }, []],
    ['a publishable key', { '.env': `STRIPE_PUBLISHABLE_KEY=${TOKEN}` }, []],
    ['a URL that the client has too', { '.env': `RPC=${RPC}\nVITE_RPC=${RPC}` }, []],
    ['a value of the template', { '.env': `DB=${DB}`, '.env.example': `# DB=${DB}` }, []],
    [
      'a default of a data spec',
      { '.env': `A_KEY=${TOKEN}`, '.env.schema': `A_KEY=string:${TOKEN}` },
      [],
    ],
  ])('%s', async (_, files, names) => {
    const app = project({ '.env.local': `B_KEY=${OTHER}`, ...files, 'dist/a': TOKEN })
    expect(await found(app)).toEqual(names.map((name) => `dist/a:1 ${name}`))
  })

  test('the spec has the last word', async () => {
    const app = project({ '.env': `PIN=plum-tree\nA_KEY=${TOKEN}`, 'dist/a': `plum-tree ${TOKEN}` })
    const spec = { PIN: secret(), A_KEY: str({ secret: false }) }
    expect(await found(app, { spec })).toEqual(['dist/a:1 PIN'])
  })

  test('a module’s own prefix and written defaults excuse a value, and a default built from it does not', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((seed) => randomText(20, seed))
    const app = project({
      '.env': `WEB_KEY=${a}\nDEV_KEY=${b}\nA_KEY=${c}`,
      'env.mjs': `import { cleanEnv, str } from 'envkeel'
        cleanEnv(process.env, {
          WEB_KEY: str(), DEV_KEY: str({ devDefault: '${b}' }), B_KEY: str({ default: process.env.A_KEY }),
        }, { clientPrefix: 'WEB_' })`,
      'dist/a': [a, b, c].join('\n'),
    })
    expect(app.envkeel('leaks').stdout).toMatch(/^dist\/a:3 +A_KEY\nFound 1 leak\./)
  })

  test('a spec that is silent changes nothing, and plain words under a doubtful name are passed over', async () => {
    const app = project({
      '.env': `RPC=${RPC}\nVITE_RPC=${RPC}\nTOKEN_HEADER=Authorization\nDB_PASS=wordy-words`,
      'dist/a': `${RPC} Authorization wordy-words`,
    })
    for (const spec of [undefined, { RPC: str(), TOKEN_HEADER: str(), DB_PASS: str() }]) {
      expect(await found(app, { spec })).toEqual(['dist/a:1 DB_PASS'])
    }
  })

  test('an issuer’s secret in a client variable gets a warning', () => {
    const app = project({ '.env': `A_KEY=${OTHER}\nVITE_PAY=sk_live_${TOKEN}`, 'dist/a': TOKEN })
    expect(app.envkeel('leaks')).toMatchObject({
      status: 0,
      stderr: 'warning: VITE_PAY is meant for browsers, but holds a Stripe secret\n',
    })
  })

  test('the values of the process count', () => {
    const app = project({ 'dist/a': TOKEN })
    expect(app.envkeel('leaks', { A_KEY: TOKEN }).stdout).toMatch(/^dist\/a:1 +A_KEY/)
  })
})

describe('it does not pass where it could not look', () => {
  const BUILT = { 'dist/a': '' }
  const SPEC = { '.env.schema': 'A_KEY=string' }

  test.each([
    ['no value', { ...BUILT, '.env': 'PORT=3000' }, '', /no secret value to look for/],
    ['only a short value', { ...BUILT, '.env': 'A_KEY=abc' }, '', /A_KEY is too short/],
    ['only a path', { ...BUILT, '.env': 'A_KEY=./keys/a.pem' }, '', /no secret value/],
    ['no build', { ...ENV, 'public/a': '' }, '', /no build output in dist/],
    ['a wrong path', { ...ENV, ...BUILT }, 'dsit', /dsit: There is no such file/],
    ['no repository', ENV, '--staged', /git cannot list/],
    [
      'a broken spec',
      { ...ENV, ...BUILT, 'env.mjs': "import 'envkeel'\n(" },
      '',
      /spec may name further/,
    ],
    [
      'an unreadable env file',
      { ...ENV, ...BUILT, '.env.a': Buffer.of(65, 61, 255) },
      '',
      /\.env\.a/,
    ],
  ])('%s', (_, files, args, message) => {
    expect(project(files).envkeel(`leaks ${args}`.trim())).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    })
  })

  test('a token of the CI service does not stand in for the spec’s, and --if-any passes', () => {
    const app = project({ ...BUILT, ...SPEC })
    const statusOf = (command) => app.envkeel(command, { CI_TOKEN: TOKEN }).status
    expect([statusOf('leaks'), statusOf('leaks --if-any')]).toEqual([2, 0])
  })

  test('a file that cannot be read is named, beside the leaks in the others', () => {
    const app = project({ ...ENV, 'dist/z': TOKEN })
    symlinkSync('gone', app.path('dist/link'))
    symlinkSync('.', app.path('dist/loop'))
    app.exec('mkfifo', ['dist/pipe'])
    const named = /dist\/link: It cannot be read \(ENOENT\).*dist\/pipe: .*no regular file/s
    expect(app.envkeel('leaks')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^dist\/z:1 +API_TOKEN\nFound 1 leak/),
      stderr: expect.stringMatching(named),
    })
    rmSync(app.path('dist/z'))
    expect(app.envkeel('leaks')).toMatchObject({ status: 2, stderr: expect.stringMatching(named) })
  })
})

describe('--staged', () => {
  function repository(files) {
    const app = project({ '.gitignore': '.env', ...files })
    app.git('init')
    app.git('add', '.')
    return app
  }

  test('searches the index, and not the files on disk', async () => {
    const app = repository({
      ...ENV,
      empty: '',
      'a b\né': `${'x\n'.repeat(1e5)}${TOKEN}`,
      clean: 'a',
    })
    app.write('a b\né', '')
    app.write('clean', TOKEN)
    expect(await found(app, { staged: true })).toEqual(['a b\né:100001 API_TOKEN'])
    expect(await found(app, { staged: true, paths: ['clean'] })).toEqual([])
    await expect(found(app, { staged: true, paths: ['claen'] })).rejects.toThrow('no such file')
    app.git('update-index', '--skip-worktree', 'a b\né')
    expect(await found(app, { staged: true })).toHaveLength(1)
  })

  test('finds a package’s secret anywhere in the repository, and passes over submodules', async () => {
    const app = repository({ 'app/.env': ENV['.env'], 'README.md': TOKEN })
    app.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},module`)
    const cwd = join(app.dir, 'app')
    expect(await found(app, { cwd, staged: true })).toEqual(['../README.md:1 API_TOKEN'])
  })

  test('dummies and IDs that a team shares are no leaks, and a real value among them is', async () => {
    const app = repository({
      ...ENV,
      '.env.test': `A_KEY=only-for-tests\nB_KEY=${TOKEN}`,
      '.env.production': `PLAN=price_${OTHER}`,
    })
    expect(await found(app, { staged: true })).toEqual(['.env.test:2 API_TOKEN'])
  })
})

test('a shared variable is meant for browsers, whatever it is called', async () => {
  const app = project({
    '.env': `API_TOKEN=${TOKEN}\nMAP_TOKEN=${OTHER}`,
    'env.mjs': `import { cleanEnv, str } from 'envkeel'
      cleanEnv(process.env, { API_TOKEN: str(), MAP_TOKEN: str() }, { shared: ['MAP_TOKEN'] })`,
    'dist/a.js': `${TOKEN}\n${OTHER}`,
  })
  expect(app.envkeel('leaks').stdout).toMatch(/^dist\/a\.js:1 +API_TOKEN\nFound 1 leak/)
})

test.each([
  ['PUSHER_APP_KEY', '', '', []],
  ['PUSHER_APP_KEY', 'PUSHER_APP_KEY: secret(),', '', ['dist/a.js:1 PUSHER_APP_KEY']],
  ['PUSHER_APP_SECRET', '', '', ['dist/a.js:1 PUSHER_APP_SECRET']],
  ['SHOP_API_KEY', '', '', ['dist/a.js:1 SHOP_API_KEY']],
  ['SHOP_API_KEY', '', '{ secret: false }', []],
])(
  'a client’s copy of %s, with the specs %j and %j, gives %j',
  async (name, own, options, expected) => {
    const app = project({
      '.env': `API_TOKEN=${OTHER}\n${name}=${TOKEN}\nVITE_COPY=\${${name}}`,
      'env.mjs': `import { cleanEnv, secret, str } from 'envkeel'
      cleanEnv(process.env, { ${own} VITE_COPY: str(${options}) })`,
      'dist/a.js': TOKEN,
    })
    const { leaks } = JSON.parse(app.envkeel('leaks --json').stdout)
    expect(leaks.map((leak) => `${leak.file}:${leak.line} ${leak.name}`)).toEqual(expected)
  },
)

// What the Vite plugin makes of env modules of many shapes.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { describe, test } from 'node:test'
import { assertPublic, copyApp, SECRET, SERVER_TEXTS } from './apps.js'

const IMPORTS = `import { bool, cleanEnv, group, int, json, lazyEnv, makeValidator, pick, safeCleanEnv, secret, str, url } from 'envkeel'\n`
const SERVER = `SESSION_SECRET: secret({ desc: 'Signs the cookies' }), POOL_SIZE: int({ default: 4711 })`
const OPTIONS = `{ clientPrefix: 'VITE_' }`
const NOT_PLAIN = 'VITE_URL: makeValidator((text) => new URL(text))()'
const INTERNAL = 'https://internal.example'
const moduleOf = (specs, options = OPTIONS) =>
  `export const env = cleanEnv(import.meta.env, { ${specs}, ${SERVER} }, ${options})`

/** An app whose script prints what `read` gives. */
const appOf = (module, read, files = {}) =>
  copyApp(undefined, {
    '.env': `VITE_URL=https://first.example\nVITE_N=3\nVITE_ON=yes\nSESSION_SECRET=${SECRET}
      INTERNAL=${INTERNAL}\nVERCEL_ENV=preview`,
    'package.json': '{ "type": "module" }',
    'page.cjs': 'globalThis.innerWidth = 5',
    'vite.config.js': `import { envkeel } from 'envkeel/vite'
      export default {
        plugins: [envkeel()],
        define: { __VERSION__: '"1.2"' },
        build: { modulePreload: false, rollupOptions: { output: { entryFileNames: 'main.js' } } },
      }`,
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/env.ts': IMPORTS + module,
    'src/main.ts': `import { env } from './env'
      const attempt = (read) => { try { return read() } catch (error) { return error.name } }
      console.log(JSON.stringify(${read}))`,
    ...files,
  })

describe('a browser gets the public values, and nothing of the server’s, from', () => {
  const URL = 'https://first.example'
  for (const [shape, module, read, expected, files] of [
    [
      'plain values',
      moduleOf(
        `VITE_URL: url(), VITE_N: int(), VITE_ON: bool(), VITE_J: json({ default: { a: [1] } })`,
      ),
      `[env, env.isProd, attempt(() => env.OTHER), attempt(() => { env.VITE_N = 1 })]`,
      [
        { VITE_URL: URL, VITE_N: 3, VITE_ON: true, VITE_J: { a: [1] } },
        true,
        'ReferenceError',
        'TypeError',
      ],
    ],
    [
      'exported specs',
      `export const specs = { VITE_URL: url(), ${SERVER} }
      export const env = cleanEnv(import.meta.env, specs, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
    ],
    ['a parser that makes an instance', moduleOf(NOT_PLAIN), 'env.VITE_URL.host', 'first.example'],
    [
      'a group, and derive',
      moduleOf(
        `api: group({ url: url({ from: 'VITE_URL' }) })`,
        `{ clientPrefix: 'VITE_', derive: (env) => ({ users: env.api.url + '/users' }) }`,
      ),
      '[env.api.url, env.users]',
      [URL, `${URL}/users`],
    ],
    [
      'server specs in another module',
      `import { serverSpecs } from './server-specs'
      export const env = cleanEnv(import.meta.env, { VITE_URL: url(), ...serverSpecs }, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
      { 'src/server-specs.ts': `${IMPORTS}export const serverSpecs = { ${SERVER} }` },
    ],
    [
      'imported specs of both sides',
      `import { specs } from './specs'\nexport const env = cleanEnv(import.meta.env, specs, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
      {
        'src/specs.ts': `${IMPORTS}export const specs = { VITE_URL: url(), ${SERVER}, DIR: str({ default: process.cwd() }) }`,
      },
    ],
    [
      'a module that loads the files itself',
      `import { loadEnv } from 'envkeel/node'
      export const env = cleanEnv(loadEnv(), { VITE_URL: url(), ${SERVER} })`,
      'env',
      { VITE_URL: URL },
    ],
    [
      'defaults that read Vite’s constants',
      moduleOf(`VITE_API: url({ default: import.meta.env.DEV ? 'http://localhost' : '${URL}' }),
        VITE_MOCKS: bool({ default: import.meta.env.DEV }),
        VITE_ASSETS: str({ default: import.meta.env.BASE_URL + 'assets' }),
        VITE_VERSION: str({ default: __VERSION__ })`),
      'Object.values(env)',
      [URL, false, '/assets', '1.2'],
    ],
    [
      'defaults that look at where they run',
      `import { width } from './page'
      ${moduleOf(`VITE_URL: url(), VITE_SSR: bool({ default: import.meta.env.SSR }), VITE_WIDTH: int({ default: width })`)}`,
      '[env.VITE_SSR, env.VITE_WIDTH]',
      [false, 5],
      { 'src/page.ts': 'export const width = globalThis.innerWidth ?? 0' },
    ],
    [
      'a default from a module that looks at the page',
      `import { width } from './page'\n${moduleOf('VITE_URL: url(), VITE_WIDTH: int({ default: width })')}`,
      'env.VITE_WIDTH',
      5,
      { 'src/page.ts': 'export const width = globalThis.innerWidth ?? 0' },
    ],
    [
      'a derive that reads the process',
      moduleOf(
        'VITE_URL: url()',
        `{ clientPrefix: 'VITE_', derive: () => ({ a: process.env.INTERNAL ?? 'none' }) }`,
      ),
      'env.a',
      'none',
    ],
    [
      'a derive that reads another env',
      `const ofServer = cleanEnv(import.meta.env, { INTERNAL: url() }, ${OPTIONS})
      ${moduleOf('VITE_URL: url()', `{ clientPrefix: 'VITE_', derive: () => ({ a: ofServer.INTERNAL }) }`)}`,
      'env',
      { VITE_URL: URL },
    ],
    [
      'exported specs with a group of the server’s',
      `export const dbSpecs = { pool: int({ default: 4711 }) }
      export const specs = { VITE_URL: url(), db: group(dbSpecs) }
      export const env = cleanEnv(import.meta.env, specs, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
    ],
    [
      'a group of both sides',
      `export const specs = { api: group({ url: url({ from: 'VITE_URL' }), key: secret({ from: 'SESSION_SECRET' }) }) }
      export const env = cleanEnv(import.meta.env, specs, ${OPTIONS})`,
      '[env.api.url, attempt(() => env.api.key)]',
      [URL, 'ReferenceError'],
    ],
    [
      'specs under conditions',
      `export const ofServer = { ${SERVER} }
      export const ofClient = { VITE_URL: url(), ...(import.meta.env.DEV && { UNSEEN: int({ default: 4711 }) }) }
      export const env = cleanEnv(import.meta.env, import.meta.env.SSR ? { ...ofServer, ...ofClient } : ofClient, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
    ],
    [
      'a derive that spreads the env of another module',
      `import { other } from './other'
      ${moduleOf('VITE_URL: url()', `{ clientPrefix: 'VITE_', derive: () => ({ ...other }) }`)}`,
      'env',
      { VITE_URL: URL, VITE_N: 3 },
      {
        'src/other.ts': `${IMPORTS}export const other = cleanEnv(import.meta.env, { VITE_N: int(), internal: url({ from: 'INTERNAL' }) }, ${OPTIONS})`,
      },
    ],
    [
      'a package that tells where it runs',
      `import { BROWSER } from 'esm-env'\n${moduleOf('VITE_URL: url(), VITE_B: bool({ default: BROWSER })')}`,
      'env.VITE_B',
      true,
    ],
    [
      'a constant that a later statement changes, under a key like an option’s',
      `const sizes = { width: 0 }
      sizes.width = globalThis.innerWidth
      ${moduleOf('VITE_URL: url()', `{ clientPrefix: 'VITE_', derive: () => ({ docs: sizes.width }) }`)}`,
      'env.docs',
      5,
    ],
    [
      'exported specs of a custom validator',
      `const size = makeValidator(Number)
      export const specs = { VITE_URL: url(), pool: size({ default: 4711 }) }
      export const env = cleanEnv(import.meta.env, specs, ${OPTIONS})`,
      'env',
      { VITE_URL: URL },
    ],
    [
      'specs in the members of a constant, beside a server’s name as a word',
      `const pool = int({ default: 4711 }), level = str({ choices: ['DEBUG'], default: 'DEBUG' })
      const specs = { client: { ${NOT_PLAIN}, VITE_LEVEL: level }, server: Object.freeze({ pool, DEBUG: bool({ default: false }) }) }
      export const env = cleanEnv(import.meta.env, { ...specs.client, ...specs.server }, ${OPTIONS})`,
      'env.VITE_LEVEL',
      'DEBUG',
    ],
    [
      'picked specs',
      `export const all = { ${NOT_PLAIN}, ${SERVER} }
      export const env = cleanEnv(import.meta.env, pick(all, ['VITE_URL']), ${OPTIONS})`,
      'env.VITE_URL.host',
      'first.example',
    ],
    [
      'a preset with a shared variable',
      `import { vercel } from 'envkeel/presets'
      ${moduleOf(`...vercel(), ${NOT_PLAIN}`, `{ clientPrefix: 'VITE_', shared: ['VERCEL_ENV'] }`)}`,
      'env',
      { VERCEL_ENV: 'preview', VITE_URL: `${URL}/` },
    ],
    [
      'lazyEnv',
      `export const env = lazyEnv(() => import.meta.env, { VITE_URL: url(), ${SERVER} }, ${OPTIONS})`,
      'env.VITE_URL',
      URL,
    ],
    [
      'safeCleanEnv',
      `const result = safeCleanEnv(import.meta.env, { VITE_URL: url(), ${SERVER} }, ${OPTIONS})
      export const env = result.ok ? result.env : {}`,
      'env',
      { VITE_URL: URL },
    ],
  ]) {
    test(shape, async () => {
      const app = appOf(module, read, files)
      await app.pass('vite build --sourcemap')
      assertPublic(app.textsIn('dist'), 'first.example', [...SERVER_TEXTS, INTERNAL])
      assert.deepEqual(JSON.parse(await app.pass('node -r ./page.cjs dist/main.js')), expected)
    })
  }

  test('a worker', async () => {
    const app = appOf(moduleOf('VITE_URL: url()'), '', {
      'src/main.ts': `new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })`,
      'src/worker.ts': `import { env } from './env'\npostMessage(env.VITE_URL)`,
    })
    await app.pass('vite build')
    assertPublic(app.textsIn('dist'), 'first.example')
  })
})

test('an export that needs the server is left out, with a warning', async () => {
  const app = appOf(`${moduleOf('VITE_URL: url()')}\nexport const key = env.SESSION_SECRET`, 'env')
  assert.match(await app.pass('vite build'), /src\/env\.ts:3.*needs the server's SESSION_SECRET/)
  assertPublic(app.textsIn('dist'), 'first.example')
})

for (const [what, module, files, warning] of [
  [
    'public specs that the spec does not load',
    moduleOf('VITE_URL: url()'),
    {
      'src/other.ts': `${IMPORTS}cleanEnv(import.meta.env, { VITE_N: int() })`,
      'src/main.ts': `import './other'`,
    },
    /src\/other\.ts:2.*The build does not check these specs/,
  ],
  [
    'a public default that reads what browsers lack',
    moduleOf(`VITE_SHA: str({ default: process.env.COMMIT_SHA ?? 'none' })`),
    {},
    /src\/env\.ts:2.*needs COMMIT_SHA, which browsers lack/,
  ],
  [
    'a shared BASE_URL',
    moduleOf(`BASE_URL: str({ default: '/' })`, `{ shared: ['BASE_URL'] }`),
    {},
    /BASE_URL does not get Vite's value/,
  ],
]) {
  test(`the build warns of ${what}`, async () => {
    assert.match(await appOf(module, 'env', files).pass('vite build'), warning)
  })
}

test('a server whose source is a constant gets nothing of Vite’s own or of the build', async () => {
  const specs = '{ VITE_N: int({ default: 9 }), BASE_URL: url() }'
  const app = appOf(
    `const source = import.meta.env\nexport const env = cleanEnv(source, ${specs})`,
    'env',
  )
  app.edit('vite.config.js', 'envkeel()', 'envkeel({ runtime: true })')
  await app.pass('vite build --ssr src/main.ts')
  const output = await app.pass('node dist/main.js', { BASE_URL: INTERNAL })
  assert.deepEqual(JSON.parse(output), { VITE_N: 9, BASE_URL: INTERNAL })
})

describe('the build fails, and says why, for', () => {
  for (const [shape, module, why, files] of [
    [
      'a call inside a function',
      `const make = () => cleanEnv(import.meta.env, { VITE_URL: url(), ${SERVER} }, ${OPTIONS})
      export const env = make()`,
      /src\/env\.ts:2: .*cleanEnv is called inside a function.*Call it at the top level/,
    ],
    [
      'a computed source',
      moduleOf('VITE_URL: url()').replace(
        'import.meta.env',
        `{ ...import.meta.env, VITE_URL: 'a://' + 1 }`,
      ),
      /the source is more than the environment/,
    ],
    [
      'values of the page, without runtime: true',
      moduleOf('VITE_URL: url()').replace(
        'import.meta.env',
        '{ ...import.meta.env, ...globalThis.__ENV__ }',
      ),
      /Give the plugin runtime: true/,
    ],
    [
      'a public default from a server variable',
      `const ofServer = cleanEnv(import.meta.env, { INTERNAL: url() }, ${OPTIONS})
      ${moduleOf('VITE_API: url({ default: ofServer.INTERNAL })')}`,
      /code that a browser would run names INTERNAL/,
    ],
    [
      'a variable with a name on each side',
      moduleOf(`api: url({ from: ['INTERNAL', 'VITE_URL'] })`),
      /api reads both VITE_URL and the server's INTERNAL/,
    ],
    [
      'a client module with specs that the spec does not load',
      'export const env = cleanEnv(import.meta.env, { VITE_URL: url() })',
      /src\/other\.ts:2: .*declares SESSION_SECRET and is no part of the spec/,
      { 'src/other.ts': IMPORTS + moduleOf('VITE_N: int()'), 'src/main.ts': `import './other'` },
    ],
    [
      'a module of specs that takes its validators from another',
      `import { ofClient, POOL_SIZE } from './specs'
      export const env = cleanEnv(import.meta.env, { VITE_URL: ofClient, POOL_SIZE }, ${OPTIONS})`,
      /src\/specs\.ts:3: .*declares POOL_SIZE/,
      {
        'src/kit.ts': `export * from 'envkeel'`,
        'src/specs.ts': `import { int, makeValidator } from './kit'
          export const ofClient = makeValidator((text) => new URL(text))()
          export const POOL_SIZE = int({ default: 4711 })`,
      },
    ],
    [
      'a variable that is optional only in dev',
      moduleOf(`VITE_KEY: str(import.meta.env.DEV ? { default: 'dummy' } : {})`),
      /VITE_KEY: Not set/,
    ],
    [
      'a complaint of refine, beside a missing server variable',
      moduleOf(
        'VITE_N: int(), LACKING: str()',
        `{ clientPrefix: 'VITE_', refine: ({ VITE_N, POOL_SIZE }) => VITE_N < POOL_SIZE && { VITE_N: 'too small' } }`,
      ),
      /VITE_N: too small/,
    ],
    [
      'a statement that reads a server variable',
      `${moduleOf('VITE_URL: url()')}\nconsole.log(env.POOL_SIZE)`,
      /src\/env\.ts:3: .*code that a browser would run names POOL_SIZE/,
    ],
    [
      'client code that imports the server’s specs',
      `import { serverSpecs } from './server-specs'
      export const env = cleanEnv(import.meta.env, serverSpecs, ${OPTIONS})`,
      /src\/server-specs\.ts:2: .*declares SESSION_SECRET and does not call cleanEnv/,
      {
        'src/server-specs.ts': `${IMPORTS}export const serverSpecs = { ${SERVER} }`,
        'src/main.ts': `import { serverSpecs } from './server-specs'\nconsole.log(serverSpecs)`,
      },
    ],
  ]) {
    test(shape, async () => {
      const app = appOf(module, 'env', files)
      assert.match(await app.fail('vite build'), why)
      assert.ok(!existsSync(app.path('dist/main.js')))
    })
  }
})

test('defaults that the build can compute bring no library', async () => {
  const app = appOf(
    `import { wait } from './constants'
    ${moduleOf('VITE_WAIT: int({ default: import.meta.env.DEV ? 0 : wait }), VITE_V: str({ default: __VERSION__ })')}`,
    'env',
    { 'src/constants.ts': 'export const wait = 60\nexport const folder = () => process.cwd()' },
  )
  await app.pass('vite build')
  assert.deepEqual(JSON.parse(await app.pass('node dist/main.js')), {
    VITE_WAIT: 60,
    VITE_V: '1.2',
  })
  assert.doesNotMatch(app.read('dist/main.js'), /EnvValidationError/)
})

// What the Vite plugin makes of env modules of many shapes.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { describe, test } from 'node:test'
import { gzipSync } from 'node:zlib'
import { assertPublic, copyApp, SECRET } from './apps.js'

const IMPORTS = `import { bool, cleanEnv, group, int, json, lazyEnv, makeValidator, safeCleanEnv, secret, str, url } from 'envkeel'\n`
const SERVER = `SESSION_SECRET: secret({ desc: 'Signs the cookies' }), POOL_SIZE: int({ default: 4711 })`
const OPTIONS = `{ clientPrefix: 'VITE_' }`
const moduleOf = (specs, options = OPTIONS) =>
  `export const env = cleanEnv(import.meta.env, { ${specs}, ${SERVER} }, ${options})`

/** An app whose script prints what `read` gives. */
const appOf = (module, read, files = {}) =>
  copyApp(undefined, {
    '.env': `VITE_URL=https://first.example\nVITE_N=3\nVITE_ON=yes\nSESSION_SECRET=${SECRET}`,
    'package.json': '{ "type": "module" }',
    'vite.config.js': `import { envkeel } from 'envkeel/vite'
      export default {
        plugins: [envkeel()],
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
    [
      'a parser that makes an instance',
      moduleOf(`VITE_URL: makeValidator((text) => new URL(text))()`),
      'env.VITE_URL.host',
      'first.example',
    ],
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
      'a module that loads the files itself',
      `import { loadEnv } from 'envkeel/node'
      export const env = cleanEnv(loadEnv(), { VITE_URL: url(), ${SERVER} })`,
      'env',
      { VITE_URL: URL },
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
      assertPublic(app.textsIn('dist'), 'first.example')
      assert.deepEqual(JSON.parse(await app.pass('node dist/main.js')), expected)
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

test('with plain values, the page grows by at most 0.5 kB gzipped', async (t) => {
  const specs = 'VITE_URL: url(), VITE_N: int(), VITE_ON: bool()'
  const read = '[env.VITE_URL, env.VITE_N, env.VITE_ON]'
  const app = appOf(moduleOf(specs), read)
  async function size() {
    await app.pass('vite build')
    return gzipSync(app.read('dist/main.js')).length
  }
  const withPlugin = await size()
  app.edit('vite.config.js', '[envkeel()]', '[]')
  app.write('src/env.ts', 'export const env = import.meta.env')
  app.write(
    'src/main.ts',
    `console.log(JSON.stringify(${read.replaceAll('env.', 'import.meta.env.')}))`,
  )
  const added = withPlugin - (await size())
  t.diagnostic(`The plugin adds ${added} bytes`)
  assert.ok(added > 0 && added <= 500, `${added} bytes`)
})

// example/vite, in real builds and in Chromium.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { describe, test } from 'node:test'
import { assertPublic, copyApp, freePort, SECRET, until } from './apps.js'
import { MARKUP, open, visit } from './browser.js'

const PUBLIC = 'VITE_API_URL=https://first.example\nSTAGE=blue\n'
const GOOD = `${PUBLIC}SESSION_SECRET=${SECRET}\n`
const shop = (text = GOOD) => copyApp('example/vite', { '.env': text })
const healthOf = async ({ url }) => (await fetch(`${url}/health`)).json()

describe('a build', () => {
  for (const [fault, text, report] of [
    ['a missing public variable', '', /Missing environment variables:\n +VITE_API_URL: Not set/],
    ['an invalid one', 'VITE_API_URL=nope', /VITE_API_URL: Invalid url.*\(\.env:1\)/],
    ['an invalid server variable', `${GOOD}POOL_SIZE=x`, /POOL_SIZE: Invalid int.*\(\.env:4\)/],
  ]) {
    test(`fails for ${fault}, before it compiles`, async () => {
      const app = shop(text)
      app.write('src/app.tsx', 'this does not compile')
      const output = await app.fail('build')
      assert.match(output, report)
      assert.doesNotMatch(output, /app\.tsx|SESSION_SECRET/)
      assert.ok(!existsSync(app.path('dist')))
    })
  }

  test('needs a server variable only with server: true, and its server always does', async () => {
    const app = shop(PUBLIC)
    await app.pass('build')
    assert.match(await app.fail('start'), /SESSION_SECRET: Not set/)
    app.edit('vite.config.ts', 'envkeel({', 'envkeel({ server: true,')
    assert.match(await app.fail('build'), /SESSION_SECRET: Not set/)
  })

  test('hydrates with its own public values, and has nothing of the server’s', async () => {
    const app = shop()
    await app.pass('tsc')
    await app.pass('vite build --app --sourcemap')
    assertPublic(app.textsIn('dist/client'), 'first.example')
    assertPublic(app.textsIn('dist/server'), 'SESSION_SECRET', [SECRET])

    const server = await app.serve('start', { STAGE: 'later', VITE_BANNER: 'later' })
    const { text, received } = await visit(server.url)
    assert.equal(text, 'Welcomehttps://first.example on blue, in production')
    assertPublic(received, 'first.example')
    assert.deepEqual(await healthOf(server), { canSign: true })
    await server.stop()
  })

  test('fails for a secret’s value in the client’s output, and writes none of it', async () => {
    const app = shop()
    app.edit('vite.config.ts', 'plugins:', `define: { __KEY__: '"${SECRET}"' }, plugins:`)
    app.edit('src/app.tsx', '<h1>', '<h1 id={__KEY__}>')
    assert.match(
      await app.fail('build'),
      /Secrets in what browsers get:\n +SESSION_SECRET: assets\//,
    )
    assert.ok(!existsSync(app.path('dist/client/assets')))
  })
})

describe('one build for every environment', () => {
  test('shows the values of each start', async () => {
    const app = shop(`VITE_API_URL=https://of-the-build.example`)
    await app.pass('build:once')
    assertPublic(app.textsIn('dist/client'), 'public-env.js')
    assertPublic(app.textsIn('dist'), 'VITE_API_URL', ['of-the-build'])
    app.write('.env', `SESSION_SECRET=${SECRET}`)

    for (const [VITE_API_URL, STAGE, VITE_BANNER] of [
      ['https://one.example', 'blue', undefined],
      ['https://two.example', 'green', MARKUP],
    ]) {
      const server = await app.serve('start:once', { VITE_API_URL, STAGE, VITE_BANNER })
      const { text, received } = await visit(server.url)
      assert.equal(text, `${VITE_BANNER ?? 'Welcome'}${VITE_API_URL} on ${STAGE}, in production`)
      assertPublic(received, VITE_API_URL)
      await server.stop()
    }
    assert.match(await app.fail('start:once'), /VITE_API_URL: Not set/)
  })

  test('vite preview serves the script, with the values of its own start', async () => {
    const app = shop('')
    await app.pass('build:once')
    app.write('.env', GOOD)
    const preview = 'vite preview --mode once --outDir dist/client --host 127.0.0.1'
    const server = await app.serve(`${preview} --port ${await freePort()}`)
    const script = await (await fetch(`${server.url}/public-env.js`)).text()
    assertPublic(script, '"VITE_API_URL":"https://first.example"')
    await server.stop()
  })

  test('needs no value to be built, and says so if the script is lacking', async () => {
    const app = shop('')
    await app.pass('build:once')
    app.write('.env', GOOD)
    const server = await app.serve('start')
    const { errors } = await open(server.url)
    await until(() => errors.some((error) => error.includes('envkeel generate public-env')))
    await server.stop()
  })
})

for (const runtime of [false, true]) {
  test(`the dev server, with runtime: ${runtime}, shows each fault and recovers`, async () => {
    const app = shop()
    app.edit('vite.config.ts', "mode === 'once'", String(runtime))
    const server = await app.serve('dev')
    const { text, received } = await visit(server.url)
    assert.equal(text, 'Under constructionhttps://first.example on blue, in development')
    assertPublic(received, 'first.example')
    assert.deepEqual(await healthOf(server), { canSign: true })

    let { page } = await open(server.url)
    const overlayShows = (part) =>
      page.locator('vite-error-overlay', { hasText: part }).waitFor({ state: 'attached' })
    const pageShows = (part) => page.locator('main[data-side=browser]', { hasText: part }).waitFor()
    // Vite overlooks a save while it restarts.
    async function save(text) {
      const restarts = () => server.output.split('server restarted').length
      const before = restarts()
      app.write('.env', text)
      await until(() => restarts() > before)
    }
    await pageShows('first.example')
    await save(GOOD.replace('https://first.example', 'nope'))
    await overlayShows('VITE_API_URL: Invalid url')
    assert.match(server.output, /VITE_API_URL: Invalid url.*\(\.env:1\)/)
    await save(GOOD.replace('first', 'second'))
    await pageShows('second.example')

    app.edit('src/env.ts', 'VITE_API_URL: url(),', 'VITE_API_URL: url(), VITE_NEW: str(),')
    await overlayShows('VITE_NEW: Not set')
    app.edit('src/env.ts', 'VITE_NEW: str(),', 'VITE_NEW: str((')
    await overlayShows('ParseError')
    app.edit('src/env.ts', 'VITE_NEW: str((', '')
    await pageShows('second.example')

    // The server's own module finds this one, and must not end the process.
    await save(PUBLIC)
    // The old page reloads after a restart, which would abort a navigation.
    await page.close()
    page = (await open('about:blank')).page
    const connected = page.waitForEvent('console', (one) => one.text() === '[vite] connected.')
    assert.equal((await page.goto(server.url)).status(), 500)
    await connected
    assert.match(server.output, /SESSION_SECRET: Not set/)
    await save(GOOD)
    await pageShows('first.example')
    assert.deepEqual([server.status, server.output.includes(SECRET)], [undefined, false])
    await page.close()
    await server.stop()
  })
}

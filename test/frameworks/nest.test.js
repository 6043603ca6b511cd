// example/nest, in a real build and in Chromium.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertPublic, copyApp, SECRET } from './apps.js'
import { MARKUP, visit } from './browser.js'

test('one build refuses a bad env, and shows the values of each start', async () => {
  const app = copyApp('example/nest', { '.env': `SESSION_SECRET=${SECRET}` })
  await app.pass('build')
  assert.match(await app.fail('start'), /PUBLIC_API_URL: Not set/)

  for (const [PUBLIC_API_URL, PUBLIC_BANNER] of [
    ['https://one.example', 'Hello'],
    ['https://two.example', MARKUP],
  ]) {
    const server = await app.serve('start', { PUBLIC_API_URL, PUBLIC_BANNER })
    const { text, received } = await visit(server.url)
    assert.equal(text, `${PUBLIC_API_URL} ${PUBLIC_BANNER}`)
    assertPublic(received, PUBLIC_API_URL)
    const health = await (await fetch(`${server.url}/health`)).json()
    assert.deepEqual(health, { canSign: true, poolSize: 4711 })
    await server.stop()
  }
})

test('ConfigService falls back for a name that cleanEnv’s result lacks', async () => {
  const app = copyApp(undefined, {
    '.env': `PORT=80\nAPI_KEY=${SECRET}\nDB_HOST=db`,
    'main.cjs': `
      const { Module } = require('@nestjs/common')
      const { ConfigModule, ConfigService } = require('@nestjs/config')
      const { NestFactory } = require('@nestjs/core')
      const { cleanEnv, group, port, secret, str } = require('envkeel')

      const specs = { PORT: port(), API_KEY: secret(), db: group({ host: str({ from: 'DB_HOST' }) }) }
      let env
      class App {}
      Module({ imports: [ConfigModule.forRoot({ validate: (c) => (env = cleanEnv(c, specs)) })] })(App)

      NestFactory.createApplicationContext(App, { logger: false }).then((app) => {
        const config = app.get(ConfigService)
        const attempt = (read) => { try { return read() } catch (error) { return error.name } }
        console.log(JSON.stringify([
          config.get('PORT'),
          config.get('X', 'fallback'),
          config.get('db.host'),
          config.get('db.other', 'fallback'),
          config.get('OF_PROCESS'),
          attempt(() => config.getOrThrow('X')),
          attempt(() => env.X),
        ]))
      })`,
  })
  const output = await app.pass('node main.cjs', { PORT: undefined, OF_PROCESS: 'a' })
  const expected = [80, 'fallback', 'db', 'fallback', 'a', 'TypeError', 'ReferenceError']
  assert.deepEqual(JSON.parse(output), expected)
})

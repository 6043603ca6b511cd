// The Vite plugin in SvelteKit, with the module that init writes.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertPublic, copyApp, freePort, SECRET } from './apps.js'
import { visit } from './browser.js'

const GOOD = `PUBLIC_API_URL=https://first.example\nSESSION_SECRET=${SECRET}\nPOOL_SIZE=4711\n`

const FILES = {
  '.env': GOOD,
  'package.json': JSON.stringify({ type: 'module', devDependencies: { '@sveltejs/kit': '*' } }),
  'vite.config.js': `
    import adapter from '@sveltejs/adapter-node'
    import { sveltekit } from '@sveltejs/kit/vite'
    import { envkeel } from 'envkeel/vite'
    export default { plugins: [envkeel(), sveltekit({ adapter: adapter() })] }`,
  'src/app.html': `<!doctype html>
    <html lang="en"><head><link rel="icon" href="data:," />%sveltekit.head%</head>
    <body><div>%sveltekit.body%</div></body></html>`,
  'src/routes/+page.svelte': `<script>
      import { onMount } from 'svelte'
      import { env } from '../config/env'
      let side = $state('server')
      onMount(() => { side = 'browser' })
    </script>
    <main data-side={side}>{env.PUBLIC_API_URL} {env.isDev}</main>`,
  'src/routes/health/+server.js': `import { env } from '../../config/env'
    export const GET = () => Response.json({ canSign: env.SESSION_SECRET.length > 0 })`,
}

async function initialised() {
  const app = copyApp(undefined, FILES, { isOnNewestNode: true })
  assert.match(await app.pass('envkeel init'), /^Wrote src\/config\/env\.ts with 3 variables/)
  return app
}

async function assertServes({ url }, expected) {
  const { text, received } = await visit(url)
  assert.equal(text, expected)
  assertPublic(received, 'first.example')
  assert.deepEqual(await (await fetch(`${url}/health`)).json(), { canSign: true })
}

test('a build needs the public variables alone, and gives browsers no others', async () => {
  const app = await initialised()
  app.write('.env', 'PUBLIC_API_URL=nope')
  assert.match(await app.fail('vite build'), /PUBLIC_API_URL: Invalid url.*\(\.env:1\)/)
  app.write('.env', 'PUBLIC_API_URL=https://first.example')
  assert.doesNotMatch(await app.pass('vite build'), /transformIndexHtml/)
  assertPublic(app.textsIn('build/client'), 'first.example')

  const env = { HOST: '127.0.0.1', PORT: await freePort(), SESSION_SECRET: SECRET, POOL_SIZE: '1' }
  const server = await app.serve('node build', env)
  await assertServes(server, 'https://first.example false')
  await server.stop()
})

test('the dev server gives its server code the secrets of the env file', async () => {
  const app = await initialised()
  const server = await app.serve(`vite dev --host 127.0.0.1 --port ${await freePort()}`)
  await assertServes(server, 'https://first.example true')
  await server.stop()
})

test('the command and the plugin read a spec that imports the framework’s env', async () => {
  const app = copyApp(undefined, FILES, { isOnNewestNode: true })
  app.write('src/routes/+page.svelte', '<main>Shop</main>')
  app.write(
    'src/config/env.ts',
    `import { env as source } from '$env/dynamic/private'
    import { cleanEnv, int, secret } from 'envkeel'
    export const env = cleanEnv(source, { SESSION_SECRET: secret(), POOL_SIZE: int() })`,
  )
  await app.pass('envkeel check')
  await app.pass('vite build')
  app.write('.env', GOOD.replace('4711', 'many'))
  assert.match(await app.fail('envkeel check'), /POOL_SIZE: Invalid int/)
  assert.match(await app.fail('vite build'), /POOL_SIZE: Invalid int/)
})

test('the framework keeps src/env.ts for itself, which is why init writes elsewhere', async () => {
  const app = await initialised()
  app.edit('vite.config.js', 'envkeel(), ', '')
  app.write('src/env.ts', 'export const env = {}')
  assert.match(await app.fail('vite build'), /src\/env.*variables/s)
})

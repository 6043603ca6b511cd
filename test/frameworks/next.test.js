// example/next, in real builds and in Chromium.
import assert from 'node:assert/strict'
import { cpSync, rmSync } from 'node:fs'
import { describe, test } from 'node:test'
import { assertPublic, copyApp, freePort, SECRET, until } from './apps.js'
import { MARKUP, open, visit } from './browser.js'

const PUBLIC = 'NEXT_PUBLIC_API_URL=https://first.example\nSTAGE=blue\n'
const GOOD = `${PUBLIC}SESSION_SECRET=${SECRET}\n`
const shop = (text = GOOD, files = {}) => copyApp('example/next', { '.env': text, ...files })
const healthOf = async ({ url }) => (await fetch(`${url}/health`)).json()

const NOT_FOUND = {
  'src/app/gone/page.tsx': `import { notFound } from 'next/navigation'
    import { connection } from 'next/server'
    export default async function Page() { await connection(); notFound() }`,
  'src/app/gone/not-found.tsx': `export { Banner as default } from '../banner'`,
}

for (const [bundler, flag] of [
  ['Turbopack', ''],
  ['webpack', ' --webpack'],
]) {
  describe(`under ${bundler}`, () => {
    const build = `next build${flag}`

    for (const [fault, text, report] of [
      ['a missing', '', /Missing environment variables:\n +NEXT_PUBLIC_API_URL: Not set/],
      ['an invalid', 'NEXT_PUBLIC_API_URL=nope', /NEXT_PUBLIC_API_URL: Invalid url.*\(\.env:1\)/],
    ]) {
      test(`${fault} public variable fails the build before it compiles`, async () => {
        const output = await shop(text).fail(build)
        assert.match(output, report)
        assert.doesNotMatch(output, /Creating an optimized|SESSION_SECRET/)
      })
    }

    test('a client component cannot import the server module', async () => {
      const app = shop()
      app.edit('src/app/banner.tsx', "'@/env.client'", "'@/env'")
      assert.match(await app.fail(build), /server-only/)
    })

    test('one build, made without the secret, shows the values of each start', async () => {
      const app = shop(PUBLIC, NOT_FOUND)
      await app.pass(build)
      assertPublic(app.textsIn('.next/static'), 'NEXT_PUBLIC_API_URL')
      assert.match(
        await app.fail('next start --hostname 127.0.0.1'),
        /Ready.*SESSION_SECRET: Not set/s,
      )
      assert.match(await app.fail('start'), /^(?!.*Ready).*SESSION_SECRET: Not set/s)

      for (const [url, STAGE, banner] of [
        ['https://one.example', 'red', undefined],
        ['https://two.example', 'green', MARKUP],
      ]) {
        const values = { NEXT_PUBLIC_API_URL: url, STAGE, NEXT_PUBLIC_BANNER: banner }
        const server = await app.serve('start', { ...values, SESSION_SECRET: SECRET })
        const { text, received } = await visit(server.url)
        assert.equal(text, `${banner ?? 'Welcome'}${url} on ${STAGE}, in production`)
        assertPublic(received, url)
        assert.deepEqual(await healthOf(server), { canSign: true })

        // Next.js sends an empty document for this page, and renders the layout in the browser.
        const gone = await open(`${server.url}/gone`)
        assert.equal(await gone.text(), text)
        await gone.page.close()
        await server.stop()
      }
    })

    test('the dev server shows a fault, lives, and recovers', async () => {
      const app = shop()
      const server = await app.serve(`next dev --hostname 127.0.0.1${flag}`)
      const { text, received } = await visit(server.url)
      assert.equal(text, 'Under constructionhttps://first.example on blue, in development')
      assertPublic(received, 'first.example')

      app.write('.env', GOOD.replace('https://first.example', 'nope'))
      await until(
        async () => (await fetch(server.url)).status === 500,
        () => server.output,
      )
      const { page } = await open(server.url)
      await page
        .locator('nextjs-portal', { hasText: 'NEXT_PUBLIC_API_URL: Invalid url' })
        .waitFor({ state: 'attached' })
      await page.close()
      assert.match(server.output, /NEXT_PUBLIC_API_URL: Invalid url/)

      app.write('.env', GOOD.replace('first', 'second'))
      await until(async () => (await (await fetch(server.url)).text()).includes('second.example'))
      assert.match((await visit(server.url)).text, /second\.example/)
      assert.deepEqual(await healthOf(server), { canSign: true })
      assert.deepEqual([server.status, server.output.includes(SECRET)], [undefined, false])
      await server.stop()
    })
  })
}

test('a dev server that starts with a fault reports it, and recovers', async () => {
  const app = shop('NEXT_PUBLIC_API_URL=nope')
  const server = await app.serve('dev')
  await until(() => /Invalid url.*\(\.env:1\).*SESSION_SECRET: Not set/s.test(server.output))
  assert.equal((await fetch(server.url)).status, 500)
  app.write('.env', GOOD)
  const answers = async () => (await fetch(server.url).catch(() => {}))?.ok
  await until(answers, () => server.output)
  assert.match((await visit(server.url)).text, /first\.example/)
  await server.stop()
})

test('the build script catches a secret that a prerendered page hands to the client', async () => {
  const app = shop(GOOD, {
    'src/app/leak/widget.tsx': `'use client'
      export const Widget = ({ token }: { token: string }) => <i>{token.length}</i>`,
    'src/app/leak/page.tsx': `import { env } from '@/env'
      import { Widget } from './widget'
      export default function Page() { return <Widget token={env.SESSION_SECRET} /> }`,
  })
  assert.match(await app.fail('build'), /\.next\/server\/app\/leak\.html:1 +SESSION_SECRET/)
  rmSync(app.path('src/app/leak'), { recursive: true })
  assert.match(await app.pass('build'), /No leaks\. Looked for 1 secret/)
})

test('server: true asks for the server’s variables, also from another directory', async () => {
  const app = shop(PUBLIC)
  app.edit('next.config.ts', 'withEnvkeel(config)', 'withEnvkeel(config, { server: true })')
  assert.match(await app.fail(`cd .. && next build ${app.path('.')}`), /SESSION_SECRET: Not set/)
  await app.pass('next typegen')
})

test('a standalone server, built with no value, stops at once or shows those of its start', async () => {
  const app = shop('')
  app.edit(
    'next.config.ts',
    'withEnvkeel(config)',
    "withEnvkeel({ ...config, output: 'standalone' }, { runtime: true })",
  )
  await app.pass('build')
  const { config, relativeAppDir } = JSON.parse(app.read('.next/required-server-files.json'))
  const root = `.next/standalone/${relativeAppDir}`
  cpSync(app.path('.next/static'), app.path(`${root}/${config.distDir}/static`), {
    recursive: true,
  })

  // This server takes the port 0 for none.
  const env = {
    HOSTNAME: '127.0.0.1',
    PORT: await freePort(),
    NEXT_PUBLIC_API_URL: 'https://one.example',
  }
  assert.match(await app.fail(`node ${root}/server.js`, env), /SESSION_SECRET: Not set/)
  const server = await app.serve(`node ${root}/server.js`, { ...env, SESSION_SECRET: SECRET })
  assert.match((await visit(server.url)).text, /one\.example/)
  await server.stop()
})

test('the modules that init writes are inlined, hydrate, and keep the server out', async () => {
  const app = shop(`NEXT_PUBLIC_API_URL=https://first.example\nSESSION_SECRET=${SECRET}`, {
    'src/app/page.tsx': `export { Banner as default } from './banner'`,
    'src/app/layout.tsx': `export const metadata = { icons: 'data:,' }
      export default function Layout({ children }: { children: React.ReactNode }) {
        return <html lang="en"><body>{children}</body></html>
      }`,
  })
  for (const name of ['env.ts', 'env.client.ts', 'app/public-env.js'])
    rmSync(app.path(`src/${name}`), { recursive: true })
  app.edit('src/app/banner.tsx', '{env.NEXT_PUBLIC_BANNER}', '')
  app.edit('src/app/banner.tsx', ' on ${env.STAGE}', '')
  rmSync(app.path('.env.example'), { force: true })
  await app.pass('envkeel init')
  await app.pass('build')

  const server = await app.serve('start', { NEXT_PUBLIC_API_URL: 'https://too-late.example' })
  const { text, received } = await visit(server.url)
  assert.equal(text, 'https://first.example, in production')
  assertPublic(received, 'first.example')
  assert.deepEqual(await healthOf(server), { canSign: true })
  await server.stop()
})

test('the modules that init writes for the Pages Router keep the server out', async () => {
  const app = shop(`NEXT_PUBLIC_API_URL=https://first.example\nSESSION_SECRET=${SECRET}`)
  for (const name of ['src', '.env.example']) rmSync(app.path(name), { recursive: true })
  app.write('public/favicon.ico', '')
  app.write(
    'src/pages/index.tsx',
    `import { useEffect, useState } from 'react'
    import { env } from '@/env'
    import { clientEnv } from '@/env.client'
    export const getServerSideProps = () => ({ props: { length: env.SESSION_SECRET.length } })
    export default function Page({ length }: { length: number }) {
      const [side, setSide] = useState('server')
      useEffect(() => setSide('browser'), [])
      return <main data-side={side}>{clientEnv.NEXT_PUBLIC_API_URL + ' ' + length}</main>
    }`,
  )
  await app.pass('envkeel init')
  await app.pass('build')
  assertPublic(app.textsIn('.next/static'), 'first.example')
  const server = await app.serve('start')
  assert.equal((await visit(server.url)).text, `https://first.example ${SECRET.length}`)
  await server.stop()

  // This is why init leaves the guard out here.
  app.write('src/env.ts', `import 'server-only'\n${app.read('src/env.ts')}`)
  assert.match(await app.fail('build'), /server-only/)
})

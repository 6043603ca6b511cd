// The env module of example/vite, in tests that Vitest runs with the plugin.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { copyApp, SECRET } from './apps.js'

const withTest = (text, body) =>
  copyApp(
    'example/vite',
    {
      '.env': 'VITE_API_URL=https://of-dev.example',
      '.env.test': text,
      'src/env.test.ts': `import { expect, test, vi } from 'vitest'\n${body}`,
    },
    { isOnNewestNode: true },
  )

for (const environment of ['node', 'jsdom', 'happy-dom']) {
  test(`under ${environment}, a test reads both sides, from the mode’s files`, async () => {
    const app = withTest(
      `VITE_API_URL=https://of-test.example\nSESSION_SECRET=${SECRET}`,
      `test('reads', async () => {
        const { env } = await import('./env')
        expect([env.VITE_API_URL, env.SESSION_SECRET.length, env.POOL_SIZE, env.isTest])
          .toEqual(['https://of-test.example', ${SECRET.length}, 4711, true])
      })
      test('stubs', async () => {
        vi.stubEnv('POOL_SIZE', '3')
        vi.stubEnv('VITE_API_URL', 'https://stub.example')
        vi.resetModules()
        const { env } = await import('./env')
        expect([env.VITE_API_URL, env.POOL_SIZE]).toEqual(['https://stub.example', 3])
      })`,
    )
    assert.match(await app.pass(`vitest run --environment ${environment}`), /2 passed/)
  })
}

test('a bad value fails the tests that import the module, with the report', async () => {
  const app = withTest('VITE_API_URL=nope', `import './env'\ntest('starts', () => {})`)
  assert.match(await app.fail('vitest run'), /VITE_API_URL: Invalid url/)
})

test('a component’s test needs no server variable', async () => {
  const app = withTest(
    '',
    `import { env } from './env'
    test('reads', () => {
      expect(env.VITE_API_URL).toBe('https://of-dev.example')
      expect(() => env.SESSION_SECRET).toThrow('SESSION_SECRET')
    })`,
  )
  assert.match(await app.pass('vitest run --environment jsdom'), /1 passed/)
})

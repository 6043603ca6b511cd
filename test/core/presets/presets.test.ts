import { basename } from 'node:path'
import { buildSync } from 'esbuild'
import { cleanEnv, group, redact, safeCleanEnv } from '../../../src'
import presets from '../../../src/presets'
import { project } from '../../support/project'

const SHA = '9f2c4e7a1b'.repeat(4)

test.each([
  ['vercel', 'VERCEL', '1', true],
  ['vercel', 'VERCEL_ENV', 'preview', 'preview'],
  ['vercel', 'VERCEL_TARGET_ENV', 'staging', 'staging'],
  ['vercel', 'VERCEL_URL', 'shop-git-a.vercel.app', 'shop-git-a.vercel.app'],
  ['vercel', 'VERCEL_GIT_COMMIT_MESSAGE', 'Fix\n\nit ', 'Fix\n\nit '],
  ['vercel', 'CI', 'woodpecker', 'woodpecker'],
  ['netlify', 'NETLIFY', 'true', true],
  ['netlify', 'CONTEXT', 'minikube', 'minikube'],
  ['netlify', 'URL', 'no address', 'no address'],
  ['render', 'IS_PULL_REQUEST', 'false', false],
  ['render', 'RENDER_CPU_COUNT', '0.5', 0.5],
  ['railway', 'RAILWAY_TCP_PROXY_PORT', '11105', 11105],
  ['fly', 'FLY_VM_MEMORY_MB', '256', 256],
  ['heroku', 'HEROKU_RELEASE_VERSION', 'v42', 'v42'],
  ['cloudflarePages', 'CF_PAGES', '1', true],
  ['cloudRun', 'CLOUD_RUN_TASK_INDEX', '0', 0],
  ['awsLambda', 'AWS_LAMBDA_FUNCTION_VERSION', '$LATEST', '$LATEST'],
  ['githubActions', 'GITHUB_RUN_ID', '16588214930', '16588214930'],
  ['githubActions', 'GITHUB_RUN_ATTEMPT', '2', 2],
])('%s() reads %s=%j', (preset, name, text, value) => {
  expect(cleanEnv({ [name]: text }, presets[preset](), { reporter: null })[name]).toBe(value)
})

describe.each(Object.keys(presets))('%s()', (preset) => {
  const specs = presets[preset]()
  const each = (value) => Object.fromEntries(Object.keys(specs).map((name) => [name, value]))

  test.each([undefined, '', ' '])('takes %j for unset', (text) => {
    expect({ ...cleanEnv(each(text), specs, { reporter: null }) }).toStrictEqual(each(undefined))
  })

  test('has no credential, and masks nothing', () => {
    expect(Object.keys(specs).join()).not.toMatch(/TOKEN|SECRET|KEY|PASSWORD/)
    const shown = redact(cleanEnv(each(SHA), specs, { reporter() {} }))
    expect(Object.values(shown)).toContain(SHA)
    expect(Object.values(shown)).not.toContain('********')
  })
})

test('refuses a word outside a closed set', () => {
  expect(safeCleanEnv({ VERCEL_ENV: 'live' }, presets.vercel())).toMatchObject({
    issues: [{ name: 'VERCEL_ENV', code: 'invalid' }],
  })
})

test('keeps its names under a prefix and in a group', () => {
  const specs = { ...presets.fly(), host: group(presets.heroku()) }
  const env = cleanEnv({ FLY_REGION: 'ams', DYNO: 'web.1' }, specs, { prefix: 'APP_' })
  expect([env.FLY_REGION, env.host.DYNO]).toEqual(['ams', 'web.1'])
})

test.each([
  ['import', ['node'], 'index.mjs', 'presets.mjs'],
  ['import', ['browser'], 'browser.mjs', 'presets-browser.mjs'],
  ['import', ['browser', 'worker'], 'index.mjs', 'presets.mjs'],
  ['require', ['browser', 'module'], 'browser.mjs', 'presets-browser.mjs'],
  ['require', ['browser'], 'index.cjs', 'presets.cjs'],
])('%s under the conditions %j shares %s with the root entry', (kind, conditions, ...files) => {
  const load = (id) => (kind === 'import' ? `export * from '${id}'` : `require('${id}')`)
  const { metafile } = buildSync({
    stdin: {
      contents: ['envkeel', 'envkeel/presets'].map(load).join('\n'),
      resolveDir: project().dir,
    },
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
    conditions,
  })
  expect(Object.keys(metafile.inputs).map((path) => basename(path))).toEqual([...files, '<stdin>'])
})

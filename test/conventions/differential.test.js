// Each convention of the packed library against its real tool. `npm run test:conventions`.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { install } from '../runtimes/install.js'
import { LOADERS } from './loaders.js'
import { NAMES, samples } from './samples.js'

const SEED = Number(process.env.FUZZ_SEED ?? 1)

const installed = install()
after(() => rmSync(installed.dir, { recursive: true }))
const { EnvFileError, loadEnv } = createRequire(join(installed.dir, 'a.js'))('envkeel/node')

function write(files) {
  const dir = mkdtempSync(join(installed.dir, 'app-'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text)
  return dir
}

/** The values of the samples' names, or `refused` if `load` throws an error that `isRefusal`. */
async function outcomeOf(load, isRefusal = () => true) {
  try {
    const values = await load()
    return Object.fromEntries(NAMES.map((name) => [name, values[name]]))
  } catch (error) {
    if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return 'hangs'
    if (isRefusal(error)) return 'refused'
    throw error
  }
}

for (const { tool, convention, load, count, dependencies } of LOADERS) {
  test(`${convention} gives the values of ${tool} in ${count} projects`, async () => {
    let loaded = 0
    for (const { mode, files, env } of samples(SEED, count)) {
      const dir = write({ ...files, 'package.json': JSON.stringify({ dependencies }) })
      const options = { dir, convention, override: { ...env, NODE_ENV: mode }, onWarning() {} }
      const ours = await outcomeOf(
        () => loadEnv(options),
        (error) => error instanceof EnvFileError,
      )
      const theirs = await outcomeOf(() => load({ dir, mode, env }))
      if (theirs === 'hangs') continue
      assert.deepEqual(ours, theirs, JSON.stringify({ mode, files, env, ours, theirs }))
      if (theirs !== 'refused') loaded++
    }
    assert.ok(loaded > count / 4, `only ${loaded} projects were loaded`)
  })
}

test('Nuxt skips a name with a leading _, and Expo refuses a personal one, as the docs say', async () => {
  const loadBy = (convention, text) =>
    LOADERS.find((loader) => loader.convention === convention).load({
      dir: write({ '.env': text }),
      mode: 'production',
      env: {},
    })
  assert.deepEqual(await loadBy('nuxt', '_A=1\nB=1'), { B: '1' })
  assert.throws(() => loadBy('expo', 'HTTPS_PROXY=x'), /personal/)
})

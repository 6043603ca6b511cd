// The steps of docs/migration.md, in each package manager. `npm run test:installs`.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const page = readFileSync(here('../../docs/migration.md'), 'utf8')
const work = mkdtempSync(join(tmpdir(), 'envkeel-installs-'))
after(() => rmSync(work, { recursive: true }))

const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8' }).trim()
const pack = (dir) => npm(dir, 'pack', '--silent', '--ignore-scripts', '--pack-destination', work)

/** A library that has envalid as a peer, as nestjs-envalid does. */
function packWrapper() {
  const dir = join(work, 'wrapper')
  const manifest = { name: 'wrapper', version: '1.0.0', peerDependencies: { envalid: '^8.0.0' } }
  mkdirSync(dir)
  writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest))
  writeFileSync(join(dir, 'index.js'), "module.exports = require('envalid')")
  return pack(dir)
}

const TARBALLS = { 'envkeel.tgz': pack(here('../..')), 'wrapper.tgz': packWrapper() }
const ENV = `const { cleanEnv } = require('wrapper')
  const { bigint } = require('envalid/dist/validators')
  console.log(cleanEnv({ A: '1' }, { A: bigint({ default: 2n }) }).A)`

/** A project that has the wrapper, and the function that runs a package manager in it. */
function projectFor([program, ...start], settings = {}) {
  const dir = mkdtempSync(join(work, 'app-'))
  const write = (name, text) => writeFileSync(join(dir, name), text)
  for (const [name, file] of Object.entries(TARBALLS)) cpSync(join(work, file), join(dir, name))
  write(
    'package.json',
    JSON.stringify({
      dependencies: { wrapper: 'file:./wrapper.tgz' },
      scripts: { start: 'node env.js', check: 'envkeel check' },
    }),
  )
  write('env.js', ENV)
  const env = { ...process.env, npm_config_update_notifier: 'false', ...settings }
  const attempt = (...args) =>
    spawnSync(program, [...start, ...args], { cwd: dir, env, encoding: 'utf8' })
  function run(...args) {
    const { status, stdout, stderr } = attempt(...args)
    assert.equal(status, 0, stdout + stderr)
    return stdout
  }
  return { dir, write, attempt, run }
}

/** The arguments of the page's command for a package manager. */
const stepFor = (name) => new RegExp(`^${name} (.*\\.tgz)$`, 'm').exec(page)[1].split(' ')

function assertWorks({ run }) {
  assert.match(run('run', 'start'), /^1n$/m)
  assert.match(run('run', 'check'), /The environment is valid/)
}

test('npm ci refuses the alias beside a wrapper, until the overrides are there', () => {
  const app = projectFor(['npm'])
  app.run('install')
  app.run(...stepFor('npm'))
  assert.match(app.attempt('ci').stderr, /ERESOLVE/)

  const manifest = JSON.parse(readFileSync(join(app.dir, 'package.json'), 'utf8'))
  const overrides = JSON.parse(/^```json\n(.*?)^```$/ms.exec(page)[1])
  app.write('package.json', JSON.stringify({ ...manifest, ...overrides }))
  app.run('install')
  app.run('ci')
  assertWorks(app)
})

const registry = npm(work, 'config', 'get', 'registry')

for (const { name, command, settings, frozen } of [
  {
    name: 'pnpm',
    command: [here(`node_modules/@pnpm/exe.${process.platform}-${process.arch}/pnpm`)],
    settings: { PNPM_CONFIG_UPDATE_NOTIFIER: 'false', PNPM_CONFIG_STORE_DIR: join(work, 'store') },
    frozen: '--frozen-lockfile',
  },
  {
    name: 'yarn 1',
    command: [process.execPath, here('node_modules/yarn1/bin/yarn.js')],
    settings: {
      YARN_REGISTRY: registry,
      YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
      YARN_CACHE_FOLDER: join(work, 'yarn1'),
    },
    frozen: '--frozen-lockfile',
  },
  {
    name: 'yarn 4',
    command: [process.execPath, here('node_modules/yarn4/bin/yarn.js')],
    settings: {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_ENABLE_TELEMETRY: '0',
      YARN_GLOBAL_FOLDER: join(work, 'yarn4'),
    },
    frozen: '--immutable',
  },
]) {
  test(`${name} installs the alias for the app and for the wrapper`, () => {
    const app = projectFor(command, settings)
    app.run(...stepFor(name.split(' ')[0]))
    app.run('install', frozen)
    assertWorks(app)
  })
}

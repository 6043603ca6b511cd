// The packed library and the real tools, cut off from every daemon, cluster and cloud.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { after } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { install } from '../runtimes/install.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const installed = install()
after(() => rmSync(installed.dir, { recursive: true }))

/** Loads an entry of the installed package. */
export const load = createRequire(join(installed.dir, 'a.js'))

const BINS = [
  join(installed.dir, 'node_modules/.bin'),
  here('.work/bin'),
  here('node_modules/.bin'),
]

export const COMPOSE_1 = here('.work/compose-1/bin/docker-compose')

export const ISOLATED = {
  PATH: [...BINS, process.env.PATH].join(':'),
  HOME: installed.dir,
  DOCKER_HOST: `unix://${installed.dir}/absent.sock`,
  KUBECONFIG: '/dev/null',
  AWS_EC2_METADATA_DISABLED: 'true',
  CHECKPOINT_DISABLE: '1',
  SOPS_DISABLE_VERSION_CHECK: '1',
  DOTENVX_NO_ARMOR: 'true',
  DOTENVX_NO_NATIVE: 'true',
  DOTENVX_NO_1PASSWORD: 'true',
  DOTENVX_NO_BITWARDEN: 'true',
  DO_NOT_TRACK: '1',
}

/** A folder with these files. `sh` runs a line in it, with the tools on the PATH. */
export function project(files) {
  const dir = mkdtempSync(join(installed.dir, 'app-'))
  for (const [name, content] of Object.entries({ 'package.json': {}, ...files })) {
    mkdirSync(dirname(join(dir, name)), { recursive: true })
    writeFileSync(join(dir, name), typeof content === 'string' ? content : JSON.stringify(content))
  }
  function sh(line, env = {}) {
    const options = { cwd: dir, env: { ...ISOLATED, ...env }, encoding: 'utf8', timeout: 120_000 }
    return spawnSync('bash', ['-o', 'pipefail', '-c', line], options)
  }
  return { dir, sh }
}

/** A port on loopback that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Starts a server in `app`, and waits until the line `probe` succeeds. Gives the function that stops it. */
export async function serve(app, line, probe, env = {}) {
  const options = { cwd: app.dir, env: { ...ISOLATED, ...env }, stdio: 'ignore' }
  const server = spawn('bash', ['-c', `exec ${line}`], options)
  const ended = once(server, 'exit')
  const stop = () => server.kill('SIGKILL') && ended
  for (let tries = 0; tries < 300 && server.exitCode === null; tries++) {
    if (app.sh(probe, env).status === 0) return stop
    await sleep(200)
  }
  await stop()
  throw new Error(`This did not start: ${line}`)
}

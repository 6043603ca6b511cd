// Copies of the apps, beside the packed library and this folder's frameworks.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { after, afterEach } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

export const HERE = fileURLToPath(new URL('.', import.meta.url))
export const ROOT = join(HERE, '../..')
/** Turbopack follows no link out of its root, so the copies stand below the frameworks. */
mkdirSync(join(HERE, '.work'), { recursive: true })
const WORK = mkdtempSync(join(HERE, '.work/run-'))
const HOME = mkdtempSync(join(tmpdir(), 'envkeel-home-'))

/** A fake credential, and the rest of what the apps' specs say of the server. */
export const SECRET = randomUUID()
export const SERVER_TEXTS = [SECRET, 'SESSION_SECRET', 'POOL_SIZE', 'Signs the cookies', /\b4711\b/]

writeFileSync(join(WORK, 'package.json'), '{}')
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim()
const tarball = npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', WORK)
npm(WORK, 'install', '--prefer-offline', '--no-audit', '--no-package-lock', `./${tarball}`)

/** `next dev` asks its registry for the latest version, and has no switch against that. */
const registry = createServer((_, response) => response.writeHead(404).end())
await once(registry.listen(0, '127.0.0.1'), 'listening')

const running = new Set()
afterEach(({ passed }) => {
  if (passed === false) for (const { output } of running) console.error(output)
})
after(async () => {
  registry.close()
  await Promise.all([...running].map((program) => program.stop()))
  for (const folder of [WORK, HOME]) rmSync(folder, { recursive: true })
})

/** Waits until `probe` gives something, and gives that. */
export async function until(probe, describe = () => String(probe)) {
  for (const end = Date.now() + 90_000; Date.now() < end; await sleep(100)) {
    const result = await probe()
    if (result) return result
  }
  assert.fail(`Gave up waiting: ${describe()}`)
}

/** A port of this machine that nothing listens on. */
export async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return String(port)
}

/** Asserts that `text` has `shown`, and nothing of the server's. */
export function assertPublic(text, shown, hidden = SERVER_TEXTS) {
  assert.ok(text.includes(shown), `${shown} is lacking`)
  assert.deepEqual(
    hidden.filter((one) => (one.test ? one.test(text) : text.includes(one))),
    [],
  )
}

function launch(dir, command, env, isOnNewestNode) {
  const tools = [join(WORK, 'node_modules/.bin'), join(HERE, 'node_modules/.bin')]
  const nodes = isOnNewestNode ? [] : [dirname(process.execPath)]
  const child = spawn(command, {
    cwd: dir,
    shell: true,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      PATH: [...nodes, ...tools, process.env.PATH].join(delimiter),
      HOME,
      CI: '1',
      NO_COLOR: '1',
      PORT: '0',
      DO_NOT_TRACK: '1',
      NEXT_TELEMETRY_DISABLED: '1',
      npm_config_update_notifier: 'false',
      npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
      ...env,
    },
  })
  const program = { output: '', status: undefined }
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      program.output += chunk
    })
  }
  program.ended = once(child, 'close').then(([status]) => {
    running.delete(program)
    program.status = status
  })
  program.stop = async () => {
    if (program.status === undefined) process.kill(-child.pid, 'SIGKILL')
    await program.ended
  }
  running.add(program)
  return program
}

/** A copy of the app in `from`, with some more files. Without `from`, it has only those. */
export function copyApp(from, files = {}, { isOnNewestNode = false } = {}) {
  const dir = mkdtempSync(join(WORK, 'app-'))
  const isOwn = (path) => !/\/(node_modules|dist|\.next|\.env)$/.test(path)
  if (from) cpSync(join(ROOT, from), dir, { recursive: true, filter: isOwn })
  const path = (name) => join(dir, name)
  const read = (name) => readFileSync(path(name), 'utf8')
  function write(name, text) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), text)
  }
  for (const [name, text] of Object.entries(files)) write(name, text)
  /** A word is one of the app's scripts, and anything else a command. */
  const begin = (command, env) => {
    const script = /^[\w:]+$/.test(command) && JSON.parse(read('package.json')).scripts[command]
    return launch(dir, script || command, env, isOnNewestNode)
  }
  async function run(command, env) {
    const program = begin(command, env)
    await until(
      () => program.status !== undefined,
      () => program.output,
    )
    return program
  }

  return {
    path,
    read,
    write,
    run,
    edit: (name, old, text) => {
      assert.ok(read(name).includes(old), `${name} lacks ${old}`)
      write(name, read(name).replace(old, text))
    },
    /** Runs a command that must succeed, and gives its output. */
    async pass(command, env) {
      const { status, output } = await run(command, env)
      assert.equal(status, 0, output)
      return output
    },
    /** Runs a command that must fail, and gives its output. */
    async fail(command, env) {
      const { status, output } = await run(command, env)
      assert.equal(status, 1, output)
      assert.ok(!output.includes(SECRET))
      return output
    },
    /** Starts a server, and waits for its address. */
    async serve(command, env) {
      const program = begin(command, env)
      const address = () => /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(program.output)?.[0]
      return Object.assign(program, { url: await until(address, () => program.output) })
    },
    /** The text of all the files below a folder. */
    textsIn(folder) {
      const paths = readdirSync(path(folder), { recursive: true }).map((name) => join(folder, name))
      return paths
        .filter((one) => statSync(path(one)).isFile())
        .map(read)
        .join('\n')
    },
  }
}

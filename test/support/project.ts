import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const ROOT = join(__dirname, '../..')
export const INSTALLED = join(process.env.ENVKEEL_TEST_DIR, 'node_modules/envkeel')
export const BIN = join(process.env.ENVKEEL_TEST_DIR, 'node_modules/.bin/envkeel')

/** A folder with these files, from which the installed package resolves. */
export function project(files = {}) {
  const dir = mkdtempSync(join(process.env.ENVKEEL_TEST_DIR, 'project-'))
  const path = (name) => join(dir, name)
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    const isData = typeof content === 'object' && !ArrayBuffer.isView(content)
    writeFileSync(path(name), isData ? JSON.stringify(content) : content)
  }
  const exec = (command, args, env = {}) => {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: dir,
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
      timeout: 100_000,
    })
    return { status, stdout, stderr, output: stdout + stderr }
  }
  for (const [name, content] of Object.entries({ 'package.json': {}, ...files }))
    write(name, content)
  return {
    dir,
    path,
    write,
    exec,
    read: (name) => readFileSync(path(name), 'utf8'),
    node: (file, env = {}) => exec(process.execPath, [file], env),
    envkeel: (args, env = {}) => exec(BIN, typeof args === 'string' ? args.split(' ') : args, env),
    git: (...args) =>
      exec('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]),
  }
}

/** Starts the command in `app`. `printed` waits until its stdout has a text, and gives all of it. */
export function start(app, ...args) {
  const child = spawn(BIN, args, { cwd: app.dir, env: { PATH: process.env.PATH } })
  let stdout = ''
  child.stdout.on('data', (chunk) => {
    stdout += chunk
  })
  const printed = async (text) => {
    while (!stdout.includes(text)) await sleep(10)
    return stdout
  }
  return { child, printed }
}

import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const HERE = fileURLToPath(new URL('.', import.meta.url))
export const tool = (path) => join(HERE, 'node_modules', path)

/** Installs the packed library in an empty folder, beside a copy of the programs. */
export function install() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'envkeel-runtimes-')))
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim()
  const tarball = npm(join(HERE, '../..'), 'pack', '--ignore-scripts', '--pack-destination', dir)
  writeFileSync(join(dir, 'package.json'), '{ "type": "module" }')
  npm(dir, 'install', '--prefer-offline', `./${tarball}`)
  cpSync(join(HERE, 'programs'), dir, { recursive: true })

  const run = (command, args, env = {}, folder = '.') =>
    spawnSync(command, args, {
      cwd: join(dir, folder),
      env: {
        PATH: process.env.PATH,
        HOME: dir,
        NO_COLOR: '1',
        DENO_NO_UPDATE_CHECK: '1',
        DO_NOT_TRACK: '1',
        ...env,
      },
      encoding: 'utf8',
      timeout: 120_000,
    })
  return { dir, run, write: (name, text) => writeFileSync(join(dir, name), text) }
}

import { spawn, spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

function envForGit(): NodeJS.ProcessEnv {
  // A hook is given these relative to the repository's top, and a project may lie below it.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: index, ...env } = process.env
  return index ? { ...env, GIT_INDEX_FILE: resolve(index) } : env
}

/** What git prints in `dir`, or `undefined` if it fails or is not installed. */
export function git(dir: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, {
    cwd: dir,
    env: envForGit(),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return status === 0 ? stdout : undefined
}

/** Starts git in `dir`, for output of any size. */
export const startGit = (dir: string, ...args: string[]) =>
  spawn('git', args, { cwd: dir, env: envForGit(), stdio: ['pipe', 'pipe', 'ignore'] })

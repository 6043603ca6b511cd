import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

/** What git prints in `dir`, or `undefined` if it fails or is not installed. */
export function git(dir: string, ...args: string[]): string | undefined {
  // A hook is given these relative to the repository's top, and `dir` may lie below it.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: index, ...env } = process.env
  const { status, stdout } = spawnSync('git', args, {
    cwd: dir,
    env: index ? { ...env, GIT_INDEX_FILE: resolve(index) } : env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return status === 0 ? stdout : undefined
}

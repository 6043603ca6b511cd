import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isFile } from './files'

/** What git gave. `said` is what it wrote to stderr, which is the reason if it failed. */
export type GitAnswer = { ok: true; output: Buffer; said: string } | { ok: false; said: string }

function envForGit(): NodeJS.ProcessEnv {
  // A hook is given these relative to the repository's top, and a project may lie below it.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: index, ...env } = process.env
  if (!index) return env
  // The hook may have left the top before it started us.
  const top = repositoryTopOf(process.cwd()) ?? '.'
  return { ...env, GIT_INDEX_FILE: resolve(top, index) }
}

/** How to run git. A submodule or another repository inside ours has an index of its own. */
export interface GitCall {
  dir: string
  isNested?: boolean
  input?: string
}

/** Runs git. */
export function askGit({ dir, isNested, input }: GitCall, ...args: string[]): GitAnswer {
  const env = isNested ? { ...envForGit(), GIT_INDEX_FILE: undefined } : envForGit()
  const options = { cwd: dir, env, input, maxBuffer: 2 ** 28 }
  const { status, stdout, stderr, error } = spawnSync('git', args, options)
  const { code } = (error ?? {}) as NodeJS.ErrnoException
  if (code === 'ENOENT') return { ok: false, said: 'git is not installed, or not on PATH' }
  const said = stderr?.toString().trim() ?? ''
  if (status === 0) return { ok: true, output: stdout, said }
  return { ok: false, said: said.replace(/\s+/g, ' ') || `git failed (${code ?? status})` }
}

/** What git prints in `dir`, or `undefined` if it fails or is not installed. */
export function git(dir: string, ...args: string[]): string | undefined {
  const answer = askGit({ dir }, ...args)
  return answer.ok ? answer.output.toString() : undefined
}

/** Starts git in `dir`, for output of any size. */
export const startGit = (dir: string, ...args: string[]) =>
  spawn('git', args, { cwd: dir, env: envForGit(), stdio: ['pipe', 'pipe', 'ignore'] })

/** Whether a repository starts in `dir`. A worktree and a submodule have a file for a `.git`. */
export const isRepositoryTop = (dir: string): boolean =>
  isFile(join(dir, '.git')) || existsSync(join(dir, '.git/HEAD'))

/** The top of the repository around `dir`. It does not ask git, which may be what is broken. */
export function repositoryTopOf(dir: string): string | undefined {
  if (isRepositoryTop(dir)) return dir
  return dirname(dir) === dir ? undefined : repositoryTopOf(dirname(dir))
}

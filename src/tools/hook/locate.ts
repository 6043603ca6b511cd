import { join, resolve } from 'node:path'
import { EnvToolError } from '../project/error'
import { shortPath, statOf } from '../project/files'
import { askGit, git, repositoryTopOf } from '../project/git'
import { projectDir } from '../project/project'

/** Where a project's pre-commit hook belongs. */
export interface HookLocation {
  /** The hook's whole path. */
  path: string
  /** The same from the project's directory. */
  file: string
  /** The directory of hooks. */
  folder: string
  /** The project's directory, from the top of the repository. */
  project: string
  /** The whole path of the repository's top. */
  top: string
  /** The whole path of each directory from the top down to the project's. */
  dirs: string[]
  /** `core.hooksPath` is set. */
  hasHooksPath: boolean
  /** The hooks are Husky's, which runs them with `sh` whether they are executable or not. */
  isHusky: boolean
  /** The repository has a `.husky`, but git has not been pointed at it yet. */
  awaitsHusky: boolean
  /** All of the user's repositories use this directory of hooks. */
  isShared: boolean
  /** The hook is inside `.git`, and so is never committed. */
  isPrivate: boolean
}

function isHooksPathShared(dir: string): boolean {
  const scopeAndPath = git(dir, 'config', '--show-scope', 'core.hooksPath') ?? ''
  return /^(global|system)\s+[/~]/.test(scopeAndPath)
}

function dirsDownTo(prefix: string, top: string): string[] {
  const names = prefix.split('/')
  return names.map((_, depth) => join(top, ...names.slice(0, depth)))
}

/** Asks git where the hook of the project in `cwd` belongs. */
export function locateHook(cwd: string | undefined): HookLocation {
  const dir = projectDir(cwd)
  const answer = askGit(
    { dir },
    'rev-parse',
    '--show-toplevel',
    '--show-prefix',
    '--git-path',
    'hooks',
  )
  if (!answer.ok && repositoryTopOf(dir)) throw new EnvToolError(answer.said)
  const [top, prefix = '', hooks] = answer.ok ? answer.output.toString().split('\n') : []
  if (!top || !hooks) throw new EnvToolError(`${dir} is in no git repository: run git init first`)

  // Husky regenerates .husky/_, and runs the hooks one level up.
  const configured = resolve(dir, hooks).replace(/\.husky[/\\]_$/, '.husky')
  const huskyFolder = join(top, '.husky')
  const hasHuskyFolder = statOf(huskyFolder)?.isDirectory() === true
  const hasHooksPath = Boolean(git(dir, 'config', 'core.hooksPath'))
  const awaitsHusky = hasHuskyFolder && !hasHooksPath
  const folder = awaitsHusky ? huskyFolder : configured
  const path = join(folder, 'pre-commit')
  return {
    path,
    file: shortPath(dir, path),
    folder,
    project: prefix.replace(/\/$/, '') || '.',
    top,
    dirs: dirsDownTo(prefix, top),
    hasHooksPath,
    isHusky: folder.endsWith('.husky'),
    awaitsHusky,
    isShared: isHooksPathShared(dir),
    isPrivate: /[/\\]\.git[/\\]/.test(path),
  }
}

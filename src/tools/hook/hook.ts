import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import { isFile, shortPath, statOf, writeAtomically } from '../project/files'
import { git } from '../project/git'
import { projectDir, type ToolOptions } from '../project/project'

/** What `installHook` or `uninstallHook` did. */
export interface HookResult {
  /** The hook, from the project's directory. */
  file: string
  /** False if it was already as asked. */
  changed: boolean
  /** Why git will not run it yet. */
  warnings?: EnvWarning[]
}

const SHEBANG = '#!/bin/sh\n'
/** Where a hook that cannot take shell lines is moved: beside the new one, or with its name kept. */
const SHELVES = ['pre-commit.before-envkeel', '../hooks.before-envkeel/pre-commit'] as const

const wrapperFor = (shelf: string) =>
  `${SHEBANG}saved="$(dirname "$0")/${shelf}"\nif [ -x "$saved" ]; then exec "$saved" "$@"; fi\n`

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`

function locate(cwd: string | undefined) {
  const dir = projectDir(cwd)
  const [top, prefix, hooks] =
    git(dir, 'rev-parse', '--show-toplevel', '--show-prefix', '--git-path', 'hooks')?.split('\n') ??
    []
  if (!top || !hooks) throw new EnvToolError(`${dir} is in no git repository: run git init first`)
  // Husky regenerates .husky/_, and runs the hooks one level up.
  const configured = resolve(dir, hooks).replace(/(?<=\.husky)[/\\]_$/, '')
  const awaitsHusky =
    !git(dir, 'config', 'core.hooksPath') && statOf(join(top, '.husky'))?.isDirectory()
  const folder = awaitsHusky ? join(top, '.husky') : configured
  const project = prefix?.replace(/\/$/, '') || '.'
  const label = JSON.stringify(project)
  const path = join(folder, 'pre-commit')
  return {
    path,
    project,
    file: shortPath(dir, path),
    folder,
    awaitsHusky,
    isShared: /^(global|system)\s+[/~]/.test(
      git(dir, 'config', '--show-scope', 'core.hooksPath') ?? '',
    ),
    isHusky: folder.endsWith('.husky'),
    isPrivate: /[/\\]\.git[/\\]/.test(path),
    marks: [`# >>> envkeel ${label}\n`, `# <<< envkeel ${label}\n`] as const,
  }
}

type Hook = ReturnType<typeof locate>

function blockFor({ project, marks, isPrivate }: Hook): string {
  const bins = [...new Set([project, '.'])].map((dir) => quote(`${dir}/node_modules/.bin/envkeel`))
  // A new worktree has no node_modules yet. Only a hook that is never committed may name this machine's copy.
  const own = isPrivate ? [quote(join(__dirname, 'cli.cjs'))] : []
  return [
    `${marks[0]}for envkeel in ${[...bins, ...own].join(' ')} envkeel; do`,
    '  if [ -x "$envkeel" ]; then break; fi',
    'done',
    `if [ -d ${quote(project)} ]; then "$envkeel" doctor --quiet --cwd ${quote(project)} || exit 1; fi`,
    marks[1],
  ].join('\n')
}

/** A hook's bytes as a string that writes back to the same bytes. */
const read = (path: string) => (isFile(path) ? readFileSync(path, 'latin1') : undefined)
const write = (path: string, text: string, mode?: number) =>
  writeAtomically(path, Buffer.from(text, 'latin1'), mode)
const asBytes = (text: string) => Buffer.from(text).toString('latin1')

function takesShellLines(text: string, { path, isHusky }: Hook): boolean {
  const stats = lstatSync(path)
  const isShell =
    /^#!.*\b(ba|da|z|k)?sh\b.*\n/.test(text) || (!text.startsWith('#!') && !text.includes('\0'))
  return isShell && stats.isFile() && (isHusky || (stats.mode & 0o100) !== 0)
}

/** Makes git run `envkeel doctor` before each commit. A hook that is already there keeps working. */
export async function installHook({ cwd }: Pick<ToolOptions, 'cwd'> = {}): Promise<HookResult> {
  const hook = locate(cwd)
  const { path, file, folder } = hook
  if (hook.isShared)
    throw new EnvToolError(
      'core.hooksPath is set for all your repositories, and each would run this hook. Set it for this one: git config core.hooksPath .githooks',
    )
  const warnings = hook.awaitsHusky
    ? [
        {
          code: 'husky-inactive',
          message: 'Husky is not active here, so git will not run this until you run npx husky',
          file,
        },
      ]
    : []
  const existing = read(path)
  if (existing?.includes(asBytes(hook.marks[0]))) return { file, changed: false, warnings }

  // One script may serve several hooks, and tell them apart by the name that it is run under.
  const isLocalLink =
    existing && lstatSync(path).isSymbolicLink() && !/^(\.\.)?\//.test(readlinkSync(path))
  const shelf = SHELVES[/basename|\$\{0##/.test(existing ?? '') && !isLocalLink ? 1 : 0]
  const saved = join(folder, shelf)
  const isKept = existing !== undefined && takesShellLines(existing, hook)
  if (existing !== undefined && !isKept) {
    if (existsSync(saved))
      throw new EnvToolError(`${file} cannot be moved aside, since ${shelf} exists`)
    mkdirSync(dirname(saved), { recursive: true })
    renameSync(path, saved)
  }
  const text = existing === undefined ? SHEBANG : isKept ? existing : wrapperFor(shelf)
  // At the top, since the hook may end in exit or exec; but after Husky 8's line, which runs the file again.
  const head = /^(#!.*\n)?(\s*\. .*husky\.sh.*\n)?/.exec(text)?.[0] ?? ''
  write(path, head + asBytes(blockFor(hook)) + text.slice(head.length), isKept ? undefined : 0o755)
  return { file, changed: true, warnings }
}

/** Undoes `installHook`, and leaves an earlier hook as it was. */
export async function uninstallHook({ cwd }: Pick<ToolOptions, 'cwd'> = {}): Promise<HookResult> {
  const { path, file, folder, marks } = locate(cwd)
  const text = read(path) ?? ''
  const [open, close] = marks.map(asBytes) as [string, string]
  const start = text.indexOf(open)
  if (start < 0) return { file, changed: false }
  const end = text.indexOf(close, start)
  if (end < 0)
    throw new EnvToolError(
      `${file}: The line that ends envkeel's part is gone: remove that part by hand`,
    )

  const rest = text.slice(0, start) + text.slice(end + close.length)
  const shelf = SHELVES.find((one) => rest === wrapperFor(one) && existsSync(join(folder, one)))
  if (shelf) renameSync(join(folder, shelf), path)
  else if (rest === SHEBANG) rmSync(path)
  else write(path, rest)
  return { file, changed: true }
}

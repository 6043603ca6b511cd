import { existsSync, lstatSync, mkdirSync, readlinkSync, renameSync, rmSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import type { ToolOptions } from '../project/project'
import { type HookLocation, locateHook } from './locate'
import { managerAdvice } from './managers/advice'
import { MANAGERS } from './managers/table'
import {
  isShellScript,
  marksFor,
  readScript,
  SHEBANG,
  withBlock,
  withLeaks,
  wrapperFor,
  writeScript,
} from './script'

/** What `installHook` or `uninstallHook` did. */
export interface HookResult {
  /** The hook, from the project's directory. */
  file: string
  /** False if nothing was written: it was already as asked, or `manager` owns it. */
  changed: boolean
  /** Why git will not run it yet. */
  warnings?: EnvWarning[]
  /** The tool that owns the hook, such as lefthook. If there is one, `installHook` writes nothing. */
  manager?: {
    name: string
    /** Its config file, from the project's directory. */
    config: string
    /** What to add to that file. Empty if it already runs envkeel. */
    lines: string[]
  }
}

/** Where a hook that cannot take shell lines is moved, from the directory of hooks. */
const SHELVES = {
  beside: 'pre-commit.before-envkeel',
  underOwnName: '../hooks.before-envkeel/pre-commit',
}

const OWNER_MAY_EXECUTE = 0o100

function takesShellLines(script: string, { path, isHusky }: HookLocation): boolean {
  const stats = lstatSync(path)
  const isRun = isHusky || (stats.mode & OWNER_MAY_EXECUTE) !== 0
  return isShellScript(script) && stats.isFile() && isRun
}

function shelfFor(script: string, { path }: HookLocation): string {
  // One script may serve several hooks, and tell them apart by the name that it is run under.
  const readsOwnName = script.includes('basename') || script.includes('${0##')
  // A link to a file in the same directory would lead nowhere from another.
  const isLocalLink = lstatSync(path).isSymbolicLink() && !/^(\.\.)?\//.test(readlinkSync(path))
  return readsOwnName && !isLocalLink ? SHELVES.underOwnName : SHELVES.beside
}

/** Moves the hook that is there out of the way, and returns a script that still runs it. */
function moveAside(script: string, hook: HookLocation): string {
  const shelf = shelfFor(script, hook)
  const saved = join(hook.folder, shelf)
  if (existsSync(saved)) {
    throw new EnvToolError(`${hook.file} cannot be moved aside, since ${shelf} exists`)
  }
  mkdirSync(dirname(saved), { recursive: true })
  renameSync(hook.path, saved)
  return wrapperFor(shelf)
}

function huskyWarnings({ awaitsHusky, file }: HookLocation): EnvWarning[] {
  const message = 'Husky is not active here, so git will not run this until you run npx husky'
  return awaitsHusky ? [{ code: 'husky-inactive', message, file }] : []
}

/**
 * Makes git run `doctor` and `leaks --staged` before each commit. A hook that is there keeps working.
 * Where a hook manager would erase ours, it writes nothing, and gives lines for that manager's config.
 */
export async function installHook({ cwd }: Pick<ToolOptions, 'cwd'> = {}): Promise<HookResult> {
  const hook = locateHook(cwd)
  const { path, file } = hook
  if (hook.isShared) {
    const problem = 'core.hooksPath is set for all your repositories, and each would run this hook.'
    throw new EnvToolError(`${problem} Set it for this one: git config core.hooksPath .githooks`)
  }
  const existing = readScript(path)
  const advice = hook.isHusky ? undefined : managerAdvice(hook, existing ?? '')
  if (advice) return { file, changed: false, ...advice }

  const warnings = huskyWarnings(hook)
  if (existing?.includes(marksFor(hook).open)) {
    const updated = withLeaks(existing, hook)
    if (updated !== existing) writeScript(path, updated)
    return { file, changed: updated !== existing, warnings }
  }

  if (existing !== undefined && takesShellLines(existing, hook)) {
    writeScript(path, withBlock(existing, hook))
  } else {
    const script = existing === undefined ? SHEBANG : moveAside(existing, hook)
    writeScript(path, withBlock(script, hook), 0o755)
  }
  return { file, changed: true, warnings }
}

/** Takes the project's part out of one script. False if it has none. */
function removeBlock(hook: HookLocation): boolean {
  const { path, file, folder } = hook
  const { open, close } = marksFor(hook)
  const script = readScript(path) ?? ''
  const start = script.indexOf(open)
  if (start === -1) return false
  const end = script.indexOf(close, start)
  if (end === -1) {
    const problem = "The line that ends envkeel's part is gone: remove that part by hand"
    throw new EnvToolError(`${file}: ${problem}`)
  }

  const rest = script.slice(0, start) + script.slice(end + close.length)
  const isInUse = (shelf: string) => rest === wrapperFor(shelf) && existsSync(join(folder, shelf))
  const shelf = Object.values(SHELVES).find(isInUse)
  if (shelf) renameSync(join(folder, shelf), path)
  else if (rest === SHEBANG) rmSync(path)
  else writeScript(path, rest)
  return true
}

/** Where a manager may have moved the hook. From there it may still run it, or put it back. */
function movedHooks(hook: HookLocation): HookLocation[] {
  const names = new Set(MANAGERS.flatMap(({ movesHookTo }) => movesHookTo ?? []))
  return [...names].map((name) => ({
    ...hook,
    path: join(hook.folder, name),
    file: posix.join(hook.file, '..', name),
  }))
}

/** Undoes `installHook`, and leaves an earlier hook as it was. */
export async function uninstallHook({ cwd }: Pick<ToolOptions, 'cwd'> = {}): Promise<HookResult> {
  const hook = locateHook(cwd)
  const changed: string[] = []
  for (const script of [hook, ...movedHooks(hook)]) {
    if (removeBlock(script)) changed.push(script.file)
  }
  return { file: changed[0] ?? hook.file, changed: changed.length > 0 }
}

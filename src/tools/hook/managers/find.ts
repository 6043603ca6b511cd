import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isFile, isRecord } from '../../project/files'
import { git } from '../../project/git'
import { readManifest } from '../../project/settings'
import type { HookLocation } from '../locate'
import { type HookManager, MANAGERS } from './table'

/** A manager's config. */
export interface ManagerConfig {
  /** The whole path of the directory that it is for. */
  dir: string
  /** The file, from `dir`. */
  file: string
  /** The keys that lead to the manager's part of the file. */
  keys: string[]
  /** That part. */
  text: string
}

/** The manager that a repository uses. */
export interface ManagerInUse {
  manager: HookManager
  /** The config to add to. It may not exist yet. */
  config: ManagerConfig
  /** All of its configs that exist. */
  configs: ManagerConfig[]
}

const MANIFEST = 'package.json'

function manifestConfigs(dir: string, keys: string[]): ManagerConfig[] {
  let part: unknown
  try {
    part = readManifest(dir)
  } catch {
    // No manager can read a broken package.json either.
    return []
  }
  for (const key of keys) part = isRecord(part) ? part[key] : undefined
  return part ? [{ dir, file: MANIFEST, keys, text: JSON.stringify(part, null, 2) }] : []
}

function configsIn(dir: string, { files, manifestKey }: HookManager): ManagerConfig[] {
  const ownFiles = files
    .filter((file) => isFile(join(dir, file)))
    .map((file) => ({ dir, file, keys: [], text: readFileSync(join(dir, file), 'utf8') }))
  return manifestKey ? [...ownFiles, ...manifestConfigs(dir, manifestKey)] : ownFiles
}

/** The configs in packages beside ours, from where a manager may have written the hook. */
function configsElsewhere(top: string, manager: HookManager): ManagerConfig[] {
  const names = [MANIFEST, ...manager.files]
  const tracked = git(top, 'ls-files', '-z')?.split('\0') ?? []
  const dirs = tracked.filter((file) => names.includes(basename(file))).map((file) => dirname(file))
  return [...new Set(dirs)].flatMap((dir) => configsIn(join(top, dir), manager))
}

function newConfig(dir: string, { files, manifestKey }: HookManager): ManagerConfig {
  const file = manifestKey ? MANIFEST : (files[0] ?? MANIFEST)
  return { dir, file, keys: manifestKey ?? [], text: '' }
}

/** The manager that has written the hook, whose text is `script`, or that is set up to. */
export function findManager(hook: HookLocation, script: string): ManagerInUse | undefined {
  const { top, dirs, hasHooksPath } = hook
  const configsOf = (manager: HookManager) => dirs.flatMap((dir) => configsIn(dir, manager))
  const hasConfig = (manager: HookManager) => configsOf(manager).length > 0
  const markers = MANAGERS.filter(({ marker }) => script.includes(marker))
  const writers = MANAGERS.filter(({ followsHooksPath }) => followsHooksPath || !hasHooksPath)
  // A hook outlives the manager that wrote it, so a marker alone counts for less than a config.
  const manager = [...markers, ...writers].find(hasConfig) ?? markers[0]
  if (!manager) return undefined

  let configs = manager.readsOnlyTop ? configsIn(top, manager) : configsOf(manager)
  if (configs.length === 0 && !manager.readsOnlyTop) configs = configsElsewhere(top, manager)
  return { manager, config: configs[0] ?? newConfig(top, manager), configs }
}

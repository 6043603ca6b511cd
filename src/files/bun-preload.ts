// Bun puts its own reading of the env files into `process.env` before a program starts. Those values
// would pass for the process's, and so beat `profile`, `files` and every later save.
import { readFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { nodeEnvOf } from '../core/source/read'
import { expandAs } from './conventions/expand-as'
import { CONVENTIONS } from './conventions/table'
import type { Layered } from './layered'
import { Layers } from './layers'

/** A value that Bun took from a file. */
interface Preloaded {
  name: string
  value: string
  /** The whole path of that file. */
  path: string
}

/** The names that the process was started with. Only Linux tells. */
function namesAtStart(): Set<string> {
  try {
    const entries = readFileSync('/proc/self/environ', 'utf8').split('\0')
    return new Set(entries.map((entry) => entry.slice(0, entry.indexOf('='))))
  } catch {
    return new Set()
  }
}

/** Loads the working directory's files as Bun does under a profile. */
function reload(profile: string, atStart: Set<string>): Preloaded[] {
  const { bun } = CONVENTIONS
  const layers = new Layers('.')
  for (const file of bun.filesFor(profile)) {
    const bytes = layers.readIfThere(file)
    if (bytes) layers.addFileAs(bun, file, bytes, {})
  }
  for (const [name, value = ''] of Object.entries(process.env)) {
    if (atStart.has(name) || !layers.winners.has(name)) layers.define({ name, value })
  }
  expandAs(bun, layers, { isSecret: () => false })
  return [...layers.winners.values()].flatMap(({ name, value, file }) =>
    file ? [{ name, value, path: resolve(file) }] : [],
  )
}

const isInProcess = ({ name, value }: Preloaded) => process.env[name] === value

function findPreloaded(): Preloaded[] {
  // With either flag, Bun loads nothing, or what its user chose to stand for the process.
  if (process.execArgv.some((flag) => /^--(no-)?env-file/.test(flag))) return []
  try {
    // Bun chose its files before one of them could set `NODE_ENV`.
    const profiles = [nodeEnvOf(process.env), ''].map(CONVENTIONS.bun.profileFor)
    const atStart = namesAtStart()
    return [...new Set(profiles)].flatMap((one) => reload(one, atStart)).filter(isInProcess)
  } catch {
    // A file that we cannot read is reported by the load that needs it.
    return []
  }
}

/** It is found once, since the files may change afterwards. */
let preloaded: Preloaded[] | undefined

/** The values in `ambient` that only Bun has put there. */
function preloadedIn(ambient: object): Preloaded[] {
  if (!process.versions.bun || ambient !== process.env) return []
  preloaded ??= findPreloaded()
  return preloaded.filter(isInProcess)
}

/** What a load asks for. */
interface Load {
  dir: string
  files: string[]
  hasProfile: boolean
}

/** Where Bun's values belong in a load. Those of its own files, or of another profile, have no place. */
export interface Preload {
  /** They do not count as the process's. */
  names: Set<string>
  /** Those from another directory. */
  belowDefaults: Layered[]
  /** Those from `.env.development`, which Bun reads when `NODE_ENV` is unset. */
  aboveDefaults: Layered[]
}

/** Sorts what Bun has preloaded. A program may count on a value that no file of the load has. */
export function preloadByBun(ambient: object, { dir, files, hasProfile }: Load): Preload {
  const all = preloadedIn(ambient)
  const isOfProfile = (path: string) => !['.env', '.env.local'].includes(basename(path))
  const kept = all
    .filter(({ path }) => !files.some((file) => resolve(dir, file) === path))
    .filter(({ path }) => !(hasProfile && isOfProfile(path)))
    .map(({ name, value }) => ({ name, value }))
  const isSameDirectory = kept.length > 0 && resolve(dir) === resolve()
  return {
    names: new Set(all.map(({ name }) => name)),
    belowDefaults: isSameDirectory ? [] : kept,
    aboveDefaults: isSameDirectory ? kept : [],
  }
}

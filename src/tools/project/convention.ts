import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import type { ConventionName } from '../../files/conventions/name'
import { isFile, isRecord, readText } from './files'
import { detectFramework } from './frameworks'
import { dependenciesOf, type Manifest } from './settings'

const BUNS_FILES = ['bun.lock', 'bun.lockb', 'bunfig.toml']
const BUNS_TYPES = ['@types/bun', 'bun-types']
const STARTS_BUN = /\bbun (run )?(--[\w-]+ )*\S+\.[cm]?[jt]sx?\b/
const STARTS_NODE = /\b(node|nodemon|tsx|ts-node|nest) /

/** The scripts of a package, by name. */
export const scriptsOf = ({ scripts }: Manifest): Record<string, unknown> =>
  isRecord(scripts) ? scripts : {}

/** Many projects only install with Bun, so its lock file is not enough. */
function runsOnBun(manifest: Manifest, files: string[]): boolean {
  const dependencies = dependenciesOf(manifest)
  const scripts = Object.values(scriptsOf(manifest)).join('\n')
  if (STARTS_BUN.test(scripts)) return true
  const hasSign =
    BUNS_FILES.some((file) => files.includes(file)) ||
    BUNS_TYPES.some((name) => dependencies.has(name))
  return hasSign && !dependencies.has('dotenv') && !STARTS_NODE.test(scripts)
}

/** A server often has Vite only for its tests or its pages, and loads its files in another way. */
function isServer(manifest: Manifest): boolean {
  const dependencies = dependenciesOf(manifest)
  const { start, dev } = scriptsOf(manifest)
  const startsNode = (script: unknown) => STARTS_NODE.test(String(script))
  const hasOwnLoader = dependencies.has('dotenv') && startsNode(dev)
  return dependencies.has('dotenv-flow') || startsNode(start) || hasOwnLoader
}

/** The names of what is in a directory, or none if it cannot be listed. */
export function namesIn(dir: string): string[] {
  try {
    return readdirSync(dir)
  } catch {
    return []
  }
}

/** The convention of whatever loads the env files of a package that has these files. */
export function detectConvention(manifest: Manifest, files: string[]): ConventionName {
  const dependencies = dependenciesOf(manifest)
  const framework = detectFramework(dependencies, files)
  if (framework && !(framework.dependency === 'vite' && isServer(manifest)))
    return framework.convention
  if (dependencies.has('dotenv-flow')) return 'dotenv-flow'
  return runsOnBun(manifest, files) ? 'bun' : 'default'
}

/** Warns of a Vite config that may move the env files, since it is not run. */
export function warnOfEnvDir(dir: string): EnvWarning[] {
  const configs = namesIn(dir).filter((file) => /^(vite|astro)\.config\.[cm]?[jt]s$/.test(file))
  const setsEnvDir = (file: string) =>
    isFile(join(dir, file)) && /^[^/\n]*\benvDir\b/m.test(readText(join(dir, file), file))
  const message = 'envDir is not followed, so Vite may load other files. Name them with --env'
  return configs.filter(setsEnvDir).map((file) => ({ code: 'env-dir', message, file }))
}

import { existsSync, readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import ignore from 'ignore'
import type { ConventionName } from '../../files/conventions/name'
import { EnvFileError } from '../../files/error'
import { detectConvention, namesIn } from '../project/convention'
import { EnvToolError } from '../project/error'
import { isFile } from '../project/files'
import { detectFramework, type Framework } from '../project/frameworks'
import { git } from '../project/git'
import {
  dependenciesOf,
  type Manifest,
  readManifest,
  type Settings,
  settingsOf,
} from '../project/settings'
import type { Survey } from '../scan/scan'
import type { DynamicReference, Use } from '../scan/types'
import { isEnvFileName } from '../tree/walk'
import { askGit, readEnvFile } from './env-files'
import type { EnvFile } from './types'

/** A directory with a package.json, and all below it that belongs to no deeper one. */
export interface Package {
  /** From the audited directory: empty, or with a final slash. */
  prefix: string
  manifest: Manifest
  settings: Settings
  dependencies: Set<string>
  framework?: Framework | undefined
  /** How its env files are loaded. */
  convention: ConventionName
  /** The package around it. */
  parent?: Package | undefined
  files: string[]
  envFiles: EnvFile[]
  /** Files that git tracks, but that no program here loads: deleted, in an ignored directory, or an `.envrc`. */
  strayFiles: EnvFile[]
  uses: Use[]
  dynamic: DynamicReference[]
}

function openPackage(root: string, prefix: string, found: Survey): Package {
  const file = `${prefix}package.json`
  let manifest: Manifest = {}
  try {
    manifest = readManifest(join(root, prefix), file)
  } catch (error) {
    if (!(error instanceof EnvToolError || error instanceof EnvFileError)) throw error
    found.warnings.push({ code: 'unparsable', message: error.message })
  }
  const settings = settingsOf(manifest, file)
  return {
    prefix,
    manifest,
    settings,
    dependencies: dependenciesOf(manifest),
    convention: settings.convention ?? detectConvention(manifest, namesIn(join(root, prefix))),
    files: [],
    envFiles: [],
    strayFiles: [],
    uses: [],
    dynamic: [],
  }
}

/** The nearest package above the audited directory, within its repository. It is consulted, but not audited. */
function outerPackage(root: string, below: string, found: Survey): Package | undefined {
  const prefix = `${below}../`
  const isTop =
    existsSync(join(root, below, '.git')) ||
    !git(join(root, prefix), 'rev-parse', '--show-toplevel')
  if (isTop) return undefined
  const parent = outerPackage(root, prefix, found)
  if (!isFile(join(root, prefix, 'package.json'))) return parent
  const outer = openPackage(root, prefix, found)
  const { stateOf } = askGit(join(root, prefix))
  const names = readdirSync(join(root, prefix))
  const envFiles = names
    .filter(isEnvFileName)
    .map((name) => readEnvFile(root, prefix + name, stateOf(name), outer.settings))
  return { ...outer, parent, envFiles, files: names.map((name) => prefix + name) }
}

/** Splits what was found among the packages. The first is the audited directory itself. */
export function findPackages(root: string, found: Survey): Package[] {
  const nested = found.files
    .filter((file) => file.endsWith('/package.json'))
    .map((file) => file.slice(0, -'package.json'.length))
  const packages = new Map(
    ['', ...nested].map((prefix) => [prefix, openPackage(root, prefix, found)]),
  )
  const ownerOf = (path: string): Package => {
    const dir = posix.dirname(path)
    return packages.get(dir === '.' ? '' : `${dir}/`) ?? ownerOf(dir)
  }

  const { tracked, stateOf } = askGit(root)
  const walked = new Set(found.envFiles)
  const ignorePaths = ignore().add(packages.get('')?.settings.ignorePaths ?? [])
  const strays = ignorePaths.filter(tracked.filter((file) => !walked.has(file)))
  for (const file of strays) ownerOf(file).strayFiles.push(readEnvFile(root, file, 'tracked', {}))
  for (const file of found.files) ownerOf(file).files.push(file)
  for (const file of found.envFiles) {
    const owner = ownerOf(file)
    owner.envFiles.push(readEnvFile(root, file, stateOf(file), owner.settings))
  }
  for (const use of found.uses) ownerOf(use.file).uses.push(use)
  for (const reference of found.dynamic) ownerOf(reference.file).dynamic.push(reference)
  for (const one of packages.values()) {
    one.parent = one.prefix ? ownerOf(one.prefix) : outerPackage(root, '', found)
    one.framework = detectFramework(
      one.dependencies,
      one.files.map((file) => file.slice(one.prefix.length)),
    )
  }
  return [...packages.values()]
}

/** A package and those around it. */
export const lineage = (one: Package | undefined): Package[] =>
  one ? [one, ...lineage(one.parent)] : []

/** Whether one package has the other among its dependencies. */
export const dependsOn = (one: Package, { manifest: { name } }: Package): boolean =>
  typeof name === 'string' && one.dependencies.has(name)

/**
 * For each package, those whose env files it runs with: itself, and if it has none, those around it
 * and those that depend on it.
 */
export function findProviders(packages: Package[]): Map<Package, Set<Package>> {
  const dependents = new Map<Package, Package[]>()
  for (const one of packages) {
    dependents.set(
      one,
      packages.filter((other) => dependsOn(other, one)),
    )
  }

  function providersOf(start: Package): Set<Package> {
    const providers = new Set([start])
    // The loop also visits what it adds.
    for (const provider of providers) {
      const hasOwnFiles = provider.envFiles.some(({ isForTests }) => !isForTests)
      if (hasOwnFiles) continue
      if (provider.parent) providers.add(provider.parent)
      for (const dependent of dependents.get(provider) ?? []) providers.add(dependent)
    }
    return providers
  }
  return new Map(packages.map((one) => [one, providersOf(one)]))
}

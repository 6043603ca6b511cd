import { join, posix } from 'node:path'
import { EnvFileError } from '../env-file/error'
import { EnvToolError } from '../project/error'
import { readManifest, type Settings, settingsOf } from '../project/settings'
import type { Survey } from '../scan/scan'
import type { DynamicReference, Use } from '../scan/types'
import { gitStates, readEnvFile } from './env-files'
import { detectFramework } from './frameworks'
import type { EnvFile, Framework } from './types'

/** A directory with a package.json, and all below it that belongs to no deeper one. */
export interface Package {
  /** From the audited directory: empty, or with a final slash. */
  prefix: string
  name: unknown
  settings: Settings
  dependencies: Set<string>
  framework?: Framework | undefined
  /** The package around it. */
  parent?: Package | undefined
  files: string[]
  envFiles: EnvFile[]
  uses: Use[]
  dynamic: DynamicReference[]
}

function openPackage(root: string, prefix: string, found: Survey): Package {
  const file = `${prefix}package.json`
  let manifest: Record<string, unknown> = {}
  try {
    manifest = readManifest(join(root, prefix), file)
  } catch (error) {
    if (!(error instanceof EnvToolError || error instanceof EnvFileError)) throw error
    found.warnings.push({ code: 'unparsable', message: error.message })
  }
  const dependencies = new Set(
    [manifest.dependencies, manifest.devDependencies].flatMap((names) => Object.keys(names ?? {})),
  )
  return {
    prefix,
    name: manifest.name,
    settings: settingsOf(manifest, file),
    dependencies,
    files: [],
    envFiles: [],
    uses: [],
    dynamic: [],
  }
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

  const stateOf = gitStates(root)
  for (const file of found.files) ownerOf(file).files.push(file)
  for (const file of found.envFiles)
    ownerOf(file).envFiles.push(readEnvFile(root, file, stateOf(file), ownerOf(file).settings))
  for (const use of found.uses) ownerOf(use.file).uses.push(use)
  for (const reference of found.dynamic) ownerOf(reference.file).dynamic.push(reference)
  for (const one of packages.values()) {
    one.parent = one.prefix ? ownerOf(one.prefix) : undefined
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

/** For each package, those whose env files it runs with: itself, and if it has none, those around it and those that depend on it. */
export function findProviders(packages: Package[]): Map<Package, Set<Package>> {
  const dependents = new Map(
    packages.map((one) => [
      one,
      packages.filter(({ dependencies }) => dependencies.has(one.name as string)),
    ]),
  )
  return new Map(
    packages.map((start) => {
      const providers = new Set([start])
      for (const one of providers) {
        if (one.envFiles.length) continue
        for (const next of [one.parent, ...(dependents.get(one) ?? [])])
          if (next) providers.add(next)
      }
      return [start, providers]
    }),
  )
}

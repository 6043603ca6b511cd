import { posix } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvFileError } from '../../files/error'
import { groupBy, memoize } from '../collections'
import { EnvToolError } from '../project/error'
import { detectFramework, type Framework } from '../project/frameworks'
import { dependenciesOf, type Manifest, parseManifest } from '../project/settings'
import type { Texts } from './texts'

/** A directory with a package.json, and all below it that belongs to no deeper one. */
export interface Package {
  /** From the project's directory: empty, or with a final slash. */
  prefix: string
  manifest: Manifest
  /** Why its package.json could not be read. */
  warning?: EnvWarning
  dependencies: Set<string>
  framework?: Framework | undefined
  files: string[]
  /** The package around it. */
  parent?: this | undefined
  /** The packages right inside it. */
  children: this[]
  /** The project's own packages among its dependencies. */
  libraries: this[]
  /** Those that have it among theirs. */
  dependents: this[]
}

/** A project's packages. The first is its own directory. */
export interface Workspace<P extends Package = Package> {
  packages: P[]
  ownerOf(file: string): P
}

/** A package that has no files and no ties yet. */
export function newPackage(prefix: string, manifest: Manifest): Package {
  const dependencies = dependenciesOf(manifest)
  return { prefix, manifest, dependencies, files: [], children: [], libraries: [], dependents: [] }
}

/** Reads the package at `prefix`. A broken package.json gives it a warning. */
export function openPackage(texts: Texts, prefix: string): Package {
  const file = `${prefix}package.json`
  try {
    return newPackage(prefix, parseManifest(texts.bytesOf(file), file))
  } catch (error) {
    if (!(error instanceof EnvToolError || error instanceof EnvFileError)) throw error
    return { ...newPackage(prefix, {}), warning: { code: 'unparsable', message: error.message } }
  }
}

function linkDependencies(packages: Package[]): void {
  const named = groupBy(packages, ({ manifest }) => manifest.name)
  for (const one of packages) {
    one.libraries = [...one.dependencies].flatMap((name) => named.get(name) ?? [])
    for (const library of one.libraries) library.dependents.push(one)
  }
}

/** Splits a project's files among its packages. `top` is the one in its own directory. */
export function findPackages(top: Package, files: string[], texts: Texts): Workspace {
  const nested = files
    .filter((file) => file.endsWith('/package.json'))
    .map((file) => openPackage(texts, file.slice(0, -'package.json'.length)))
  const packages = [top, ...nested]
  const byPrefix = new Map(nested.map((one) => [one.prefix, one]))
  const ownerIn = memoize(
    (dir: string): Package =>
      dir === '.' ? top : (byPrefix.get(`${dir}/`) ?? ownerIn(posix.dirname(dir))),
  )
  const ownerOf = (path: string) => ownerIn(posix.dirname(path))

  for (const file of files) ownerOf(file).files.push(file)
  for (const one of nested) {
    one.parent = ownerOf(one.prefix)
    one.parent.children.push(one)
  }
  for (const one of packages) {
    const ownPaths = one.files.map((file) => file.slice(one.prefix.length))
    one.framework = detectFramework(one.dependencies, ownPaths)
  }
  linkDependencies(packages)
  return { packages, ownerOf }
}

/** A package and those around it. */
export const lineage = <P extends Package>(one: P | undefined): P[] =>
  one ? [one, ...lineage(one.parent)] : []

import { join, resolve } from 'node:path'
import { isOutOfBounds } from '../../files/confinement'
import type { ConventionName } from '../../files/conventions/name'
import { reachable } from '../collections'
import { detectConvention, namesIn, scriptsOf } from '../project/convention'
import { isFile } from '../project/files'
import { git, repositoryTopOf } from '../project/git'
import { type Settings, settingsOf } from '../project/settings'
import type { Survey } from '../scan/survey'
import type { ComputedUse, Use } from '../scan/types'
import { isEnvFileName } from '../tree/env-names'
import { lineage, openPackage, type Package, type Workspace } from '../tree/packages'
import { readEnvFile } from './env-files'
import type { EnvFile } from './types'

/** A package, with its env files and what its code does with variables. */
export interface AuditedPackage extends Package {
  settings: Settings
  /** How its env files are loaded. */
  convention: ConventionName
  envFiles: EnvFile[]
  /** Env files that git tracks, but that no program here loads. */
  strayFiles: EnvFile[]
  uses: Use[]
  dynamic: ComputedUse[]
}

/** Gives a package room for what the audit finds. It stays the object that the others point at. */
function prepare(one: Package, { root, warnings }: Survey): AuditedPackage {
  const { prefix, manifest, warning } = one
  if (warning) warnings.push(warning)
  const settings = settingsOf(manifest, `${prefix}package.json`)
  const convention = settings.convention ?? detectConvention(manifest, namesIn(join(root, prefix)))
  const room = { envFiles: [], strayFiles: [], uses: [], dynamic: [] }
  return Object.assign(one, { settings, convention, ...room }) as AuditedPackage
}

/** Gives a package those above the audited directory, within its repository. They are consulted, but not audited. */
function attachOuterPackages(found: Survey, child: AuditedPackage, below = child.prefix): void {
  const { root, texts } = found
  const inner = resolve(root, below)
  if ((repositoryTopOf(inner) ?? inner) === inner) return
  const prefix = `${below}../`
  const dir = join(root, prefix)
  if (isOutOfBounds(dir)) return
  if (!isFile(join(dir, 'package.json'))) {
    attachOuterPackages(found, child, prefix)
    return
  }

  const outer = prepare(openPackage(texts, prefix), found)
  const names = namesIn(dir).filter((name) => isFile(join(dir, name)))
  const envNames = names.filter(isEnvFileName)
  const tracked = git(dir, 'ls-files', '-z', '--', 'package.json', ...envNames)?.split('\0') ?? []
  outer.envFiles = envNames.map((name) => {
    const state = tracked.includes(name) ? 'tracked' : 'ignored'
    return readEnvFile(texts, { file: prefix + name, git: state }, outer.settings)
  })
  outer.files = names.map((name) => prefix + name)
  outer.children = [child]
  child.parent = outer
  attachOuterPackages(found, outer)
}

/** Splits what was found among the packages. */
export function auditedPackagesOf(found: Survey): Workspace<AuditedPackage> {
  const { texts } = found
  const packages = found.packages.map((one) => prepare(one, found))
  const ownerOf = found.ownerOf as (file: string) => AuditedPackage
  for (const listed of found.strayFiles) {
    ownerOf(listed.file).strayFiles.push(readEnvFile(texts, listed, {}))
  }
  for (const listed of found.envFiles) {
    const owner = ownerOf(listed.file)
    owner.envFiles.push(readEnvFile(texts, listed, owner.settings))
  }
  for (const use of found.uses) ownerOf(use.file).uses.push(use)
  for (const reference of found.dynamic) ownerOf(reference.file).dynamic.push(reference)
  attachOuterPackages(found, ownerOf(''))
  return { packages, ownerOf }
}

const hasOwnFiles = ({ envFiles }: AuditedPackage) => envFiles.some(({ isForTests }) => !isForTests)

/** Whether a package's scripts load a file from above it, as `dotenv -e ../../.env` does. */
const loadsFromAbove = ({ manifest }: AuditedPackage) =>
  Object.values(scriptsOf(manifest)).some((script) => String(script).includes('../.env'))

/** The packages that run with one's env files: itself, and those inside it or below it that have none. */
function usersOf(provider: AuditedPackage): Set<AuditedPackage> {
  return reachable([provider], ({ children, libraries }) => [
    ...children.filter((child) => !hasOwnFiles(child) || loadsFromAbove(child)),
    ...libraries.filter((library) => !hasOwnFiles(library)),
  ])
}

/** For each package, those whose env files it runs with. */
export function findProviders(packages: AuditedPackage[]): Map<AuditedPackage, AuditedPackage[]> {
  const providers = new Map(packages.map((one) => [one, [] as AuditedPackage[]]))
  for (const provider of new Set([...lineage(packages[0]), ...packages])) {
    if (provider.envFiles.length === 0) continue
    for (const user of usersOf(provider)) providers.get(user)?.push(provider)
  }
  return providers
}

import { join, resolve } from 'node:path'
import type { ConventionName } from '../../files/conventions/name'
import type { FileCache } from '../../files/layers'
import { shortPath } from '../project/files'
import { isOfFramework } from '../project/frameworks'
import { specCandidates, type ToolOptions } from '../project/project'
import { isModule } from '../read-spec/data/read'
import { overruledWarning } from '../read-spec/overruled'
import { readSpec } from '../read-spec/read-spec'
import type { Chain, VariableInfo } from '../read-spec/types'
import type { Survey } from '../scan/survey'
import type { Use } from '../scan/types'
import { isTestPath } from '../tree/paths'
import { readEnvFile } from './env-files'
import type { AuditedPackage } from './packages'
import { chainsOf, loadProfile } from './profiles'
import type { EnvFile, Profile } from './types'

/** One run of the audit. */
export interface Audit {
  root: string
  found: Survey
  options: ToolOptions
}

/** What loading adds to a package. */
interface PackageSpec {
  variables: VariableInfo[]
  specFile: string | undefined
  /** The schemes for which its module has resolvers. */
  schemes?: string[]
  /** It differs from the package's if the spec's module calls `loadEnv`. */
  specConvention?: ConventionName
}

/** A package with its profiles and its spec. */
export interface LoadedPackage extends AuditedPackage, PackageSpec {
  chains: EnvFile[][]
  profiles: Profile[]
}

/** The flags speak of the audited directory, and not of the packages inside it. */
const isAuditedDirectory = ({ prefix }: AuditedPackage) => prefix === ''

/** The first module of a package that declares specs for envkeel or envalid. */
export function specModuleOf(
  { uses }: AuditedPackage,
  { specModules }: Survey,
): string | undefined {
  const isInSpecModule = ({ kind, file }: Use) =>
    kind === 'declaration' && specModules.has(file) && !isTestPath(file)
  return uses.find(isInSpecModule)?.file
}

function warnOfUnnamedSpec(one: AuditedPackage, found: Survey): void {
  const file = specModuleOf(one, found)
  const message = 'To judge values by this spec, name it with --spec or the spec setting'
  if (file) found.warnings.push({ code: 'spec-unnamed', message, file })
}

/** The bytes of the files in some chains, so that a spec's process need not read them again. */
function cacheOf(chains: Chain[], { root, texts }: Survey): FileCache {
  const files = chains.flatMap((chain) => chain.files ?? [])
  return new Map(files.map((file) => [resolve(root, file), texts.bytesOf(file)]))
}

/** Has a package's spec judge each profile. A module is run only if it is named, or uses envkeel or envalid. */
async function loadSpec(
  audit: Audit,
  one: AuditedPackage,
  profiles: Profile[],
): Promise<PackageSpec> {
  const { root, found, options } = audit
  const { prefix, settings, convention } = one
  const dir = join(root, prefix)
  const named = (isAuditedDirectory(one) ? options.spec : undefined) ?? settings.spec
  const isSafeToRead = (file: string) => !isModule(file) || found.specModules.has(prefix + file)
  const spec = named ?? specCandidates(dir).find(isSafeToRead)
  const specFile = typeof spec === 'string' ? shortPath(root, resolve(dir, spec)) : undefined
  if (!spec) {
    warnOfUnnamedSpec(one, found)
    return { variables: [], specFile }
  }

  const loadable = profiles.filter((profile) => profile.options)
  const chains = loadable.flatMap((profile) => profile.options ?? [])
  const cache = cacheOf(chains, found)
  const isSpecNamed = named !== undefined
  try {
    const { variables, schemes, judgements, loading } = await readSpec(
      { dir, settings, convention, spec, isSpecNamed },
      { chains, cache },
    )
    for (const [index, profile] of loadable.entries()) {
      profile.issues = judgements[index]?.issues ?? []
    }
    return { variables, schemes, specFile, specConvention: loading.convention }
  } catch (error) {
    if (isSpecNamed) throw error
    const cause = (error as Error).message
    const message = `Values are judged by their names, since the spec cannot be loaded: ${cause}`
    found.warnings.push({ code: 'spec-unreadable', message, file: specFile })
    return { variables: [], specFile }
  }
}

/** The env files that the flags name for a package. */
function namedEnvFiles({ root, found, options }: Audit, one: AuditedPackage): EnvFile[] {
  if (!isAuditedDirectory(one)) return []
  return (options.env ?? []).map((path) => {
    const file = shortPath(root, path)
    const known = one.envFiles.find((envFile) => envFile.file === file)
    return known ?? readEnvFile(found.texts, { file, git: 'outside' }, one.settings)
  })
}

/** A package's profiles under its convention, and what its spec says of them. */
async function loadProfiles(audit: Audit, one: AuditedPackage, named: EnvFile[]) {
  const chains = named.length > 0 ? [named] : chainsOf(one, audit.options.profile)
  const profiles = chains.map((chain) => loadProfile(audit.found, chain, one))
  return { chains, profiles, ...(await loadSpec(audit, one, profiles)) }
}

/** Notes in each profile the values that the framework, which loads first, gives otherwise. */
function warnOfOverruled(ours: Profile[], theirs: Profile[], convention: ConventionName): void {
  for (const [index, { winners, values }] of theirs.entries()) {
    const profile = ours[index]
    const differing = [...winners.values()].filter(
      ({ name }) => values[name] !== profile?.values[name],
    )
    profile?.warnings.push(
      ...differing.map((entry) => overruledWarning(entry.name, convention, entry)),
    )
  }
}

/** Adds to a package its profiles, and what its spec says of them. */
export async function loadPackage(audit: Audit, one: AuditedPackage): Promise<LoadedPackage> {
  const named = namedEnvFiles(audit, one)
  const asked = isAuditedDirectory(one) ? audit.options.convention : undefined
  one.envFiles = [...new Set([...one.envFiles, ...named])]
  one.convention = asked ?? one.convention
  let loaded = await loadProfiles(audit, one, named)
  // Only running the module tells how it loads the files.
  const { specConvention = one.convention } = loaded
  if (!asked && specConvention !== one.convention) {
    const { convention } = one
    const theirs = loaded.profiles
    one.convention = specConvention
    loaded = await loadProfiles(audit, one, named)
    if (specConvention === 'default' && isOfFramework(convention)) {
      warnOfOverruled(loaded.profiles, theirs, convention)
    }
  }
  // Other packages point at this very object.
  return Object.assign(one, loaded)
}

import { reachable } from '../collections'
import type { ToolOptions } from '../project/project'
import { subjectsOf } from '../read-spec/subjects'
import type { Use } from '../scan/types'
import { lineage } from '../tree/packages'
import { isTestPath } from '../tree/paths'
import { findCrossings } from './boundary/crossings'
import { isReadByDependency } from './known-names'
import { type Audit, type LoadedPackage, loadPackage } from './load-package'
import { namesMentionedIn, namesSetByDeployment } from './mentions'
import { type AuditedPackage, auditedPackagesOf, findProviders } from './packages'
import { chainsOf } from './profiles'
import type { Crossing, Entry, EnvFile, Facts } from './types'

/** A package, with all that the rules know of it. */
export interface PackageFacts {
  audited: AuditedPackage
  facts: Facts
}

/** How a package stands to the others. */
interface Relations {
  /** The packages whose env files it runs with. */
  providers: AuditedPackage[]
  /** The packages that its own env files serve. */
  served: LoadedPackage[]
  /** The names that its deployment files set, and those of the packages around it. */
  deployedNames: string[]
  /** Those in its own files. They depend on who imports the files. */
  crossings: Crossing[]
}

const namesSetIn = (files: EnvFile[]) =>
  files.flatMap(({ entries }) => entries.map(({ name }) => name))

/** The names that a package's files define. */
function definedBy(
  one: AuditedPackage & Partial<Pick<LoadedPackage, 'chains'>>,
  options: ToolOptions,
): string[] {
  const { profile, env: namedFiles = [] } = options
  const { envFiles, framework, chains = chainsOf(one, profile) } = one
  const isKnownWhichLoad = Boolean(profile || framework) || namedFiles.length > 0
  const loaded = isKnownWhichLoad
    ? chains.flat().filter(({ isForTests }) => profile || !isForTests)
    : envFiles.filter(({ isTemplate, isForTests }) => !isTemplate && !isForTests)
  // With no local file, as in CI, the values come from elsewhere, and the template is their record.
  const hasLocal = loaded.some(({ git }) => git !== 'tracked')
  const templates = hasLocal ? [] : envFiles.filter(({ isTemplate }) => isTemplate)
  return namesSetIn([...loaded, ...templates])
}

/** The other variables that a value expands. */
function expandedBy({ name, value }: Entry): string[] {
  const placeholders = [...value.matchAll(/\$\{?(?<name>\w+)/g)]
  return placeholders.flatMap(({ groups }) => groups?.name ?? []).filter((other) => other !== name)
}

/** The names that a package's code, spec and expansions refer to. */
function usedBy({ uses, variables, envFiles }: LoadedPackage): string[] {
  return [
    ...uses.filter(({ kind }) => kind !== 'write').map(({ name }) => name),
    ...variables.flatMap(({ name, aliases }) => [name, ...aliases]),
    ...envFiles.flatMap(({ entries }) => entries).flatMap(expandedBy),
  ]
}

function makeIsDefined(
  one: AuditedPackage,
  relations: Relations,
  audit: Audit,
): Facts['isDefined'] {
  const writes = one.uses.filter(({ kind, file }) => kind === 'write' && !isTestPath(file))
  const defined = new Set([
    ...relations.providers.flatMap((provider) => definedBy(provider, audit.options)),
    ...relations.deployedNames,
    ...writes.map(({ name }) => name),
  ])
  return (name) =>
    defined.has(name) || defined.has(`${name}_FILE`) || typeof process.env[name] === 'string'
}

function makeIsUsed(one: AuditedPackage, { served }: Relations, { found }: Audit): Facts['isUsed'] {
  const used = new Set(one.envFiles.length > 0 ? served.flatMap(usedBy) : [])
  const outerFiles = lineage(one.parent).flatMap(({ files }) => files)
  const composeFiles = outerFiles.filter((file) => /compose[\w.-]*\.ya?ml$/.test(file))
  let mentioned: Set<string> | undefined

  return (name) => {
    if (used.has(name) || used.has(name.replace(/_FILE$/, ''))) return true
    if (served.some(({ dependencies }) => isReadByDependency(name, dependencies))) return true
    // This reads every file, so it waits until it is needed.
    mentioned ??= namesMentionedIn(
      found.texts,
      [...served.flatMap(({ files }) => files), ...composeFiles],
      new Set(namesSetIn(one.envFiles)),
    )
    return mentioned.has(name)
  }
}

function specFilesOf({ specFile, uses }: LoadedPackage): string[] {
  const isInSpec = ({ kind, file, isLoose }: Use) =>
    kind === 'declaration' && !isLoose && !isTestPath(file)
  const declaring = uses.filter(isInSpec).map(({ file }) => file)
  return [...new Set(specFile ? [specFile, ...declaring] : declaring)]
}

function factsOf(one: LoadedPackage, relations: Relations, audit: Audit): Facts {
  const { served } = relations
  const servedPrefixes = new Set(served.flatMap(({ framework }) => framework?.clientPrefixes ?? []))
  return {
    ...one,
    clientPrefixes: one.framework?.clientPrefixes ?? [...servedPrefixes],
    templates: one.envFiles.filter(({ isTemplate, isForTests }) => isTemplate && !isForTests),
    profile: audit.options.profile,
    variables: new Map(one.variables.map((variable) => [variable.name, variable])),
    subjectFor: subjectsOf(one.variables),
    specFiles: specFilesOf(one),
    dynamic: served.flatMap(({ dynamic }) => dynamic),
    crossings: relations.crossings,
    isDefined: makeIsDefined(one, relations, audit),
    isUsed: makeIsUsed(one, relations, audit),
  }
}

/** Reads all that the rules need, for each package. */
export async function gatherFacts(audit: Audit): Promise<PackageFacts[]> {
  const packages: LoadedPackage[] = []
  for (const one of auditedPackagesOf(audit.found).packages) {
    packages.push(await loadPackage(audit, one))
  }
  const providersOf = findProviders(packages)
  const crossings = await findCrossings(audit, packages)
  const deployedBy = new Map<AuditedPackage, string[]>()
  for (const one of new Set(packages.flatMap(lineage))) {
    deployedBy.set(one, [...namesSetByDeployment(audit.found.texts, one.files)])
  }

  return packages.map((one) => {
    const relations = {
      providers: [...(providersOf.get(one) ?? [])],
      served: [...reachable([one], ({ children, libraries }) => [...children, ...libraries])],
      deployedNames: lineage(one).flatMap((outer) => deployedBy.get(outer) ?? []),
      crossings: crossings.filter(({ file }) => one.files.includes(file)),
    }
    return { audited: one, facts: factsOf(one, relations, audit) }
  })
}

import { join, resolve } from 'node:path'
import { shortPath } from '../project/files'
import { specCandidates, type ToolOptions } from '../project/project'
import { isModule } from '../read-spec/data/read'
import { readSpec } from '../read-spec/read-spec'
import type { VariableInfo } from '../read-spec/types'
import type { Survey } from '../scan/scan'
import { readEnvFile } from './env-files'
import { isReadByDependency, isTestPath } from './known-names'
import { namesSetByDeployment, wordsIn } from './mentions'
import { findPackages, findProviders, lineage, type Package } from './packages'
import { chainsOf, loadProfile } from './profiles'
import type { EnvFile, Facts, Profile } from './types'

interface Audit {
  root: string
  found: Survey
  options: ToolOptions
}

/** A package with its profiles and its spec. */
interface Loaded extends Package {
  chains: EnvFile[][]
  profiles: Profile[]
  variables: VariableInfo[]
  specFile: string | undefined
}

/** Loads a package's spec and has it judge each profile. A module is run only if it is named, or uses envkeel or envalid. */
async function loadSpec(
  { root, found, options }: Audit,
  one: Package,
  profiles: Profile[],
): Promise<Pick<Loaded, 'variables' | 'specFile'>> {
  const dir = join(root, one.prefix)
  const named = (one.prefix ? undefined : options.spec) ?? one.settings.spec
  const spec =
    named ??
    specCandidates(dir).find((file) => !isModule(file) || found.specModules.has(one.prefix + file))
  const specFile = typeof spec === 'string' ? shortPath(root, resolve(dir, spec)) : undefined
  if (!spec) {
    const file = one.uses.find(
      (use) =>
        use.kind === 'declaration' && found.specModules.has(use.file) && !isTestPath(use.file),
    )?.file
    if (file)
      found.warnings.push({
        code: 'spec-unnamed',
        message: 'To judge values by this spec, name it with --spec or the spec setting',
        file,
      })
    return { variables: [], specFile }
  }
  const loaded = profiles.filter((profile) => profile.options)
  try {
    const { variables, judgements } = await readSpec(
      { dir, settings: one.settings, spec, isSpecNamed: !!named },
      { chains: loaded.flatMap((profile) => profile.options ?? []) },
    )
    for (const [index, profile] of loaded.entries())
      profile.issues = judgements[index]?.issues ?? []
    return { variables, specFile }
  } catch (error) {
    if (named) throw error
    found.warnings.push({
      code: 'spec-unreadable',
      message: `Values are judged by their names, since the spec cannot be loaded: ${(error as Error).message}`,
      file: specFile,
    })
    return { variables: [], specFile }
  }
}

async function loadPackage(audit: Audit, one: Package): Promise<Loaded> {
  const { root, options } = audit
  const given = one.prefix
    ? []
    : (options.env ?? []).map((path) => shortPath(root, resolve(root, path)))
  const chosen = given.map(
    (file) =>
      one.envFiles.find((known) => known.file === file) ??
      readEnvFile(root, file, 'outside', one.settings),
  )
  one.envFiles = [...new Set([...one.envFiles, ...chosen])]
  const chains = chosen.length ? [chosen] : chainsOf(one, options.profile)
  const profiles = chains.map((chain) => loadProfile(root, chain, one))
  return Object.assign(one, { chains, profiles }, await loadSpec(audit, one, profiles))
}

const namesIn = (files: EnvFile[]) =>
  files.flatMap(({ entries }) => entries.map(({ name }) => name))

/** The names that a package's files define. */
function definedBy(one: Package & Partial<Loaded>, { profile, env }: ToolOptions): string[] {
  const { envFiles, framework, chains = chainsOf(one, profile) } = one
  const real = envFiles.filter(({ isTemplate, isForTests }) => !isTemplate && !isForTests)
  const inChains = chains.flat().filter(({ isForTests }) => profile || !isForTests)
  const loaded = profile || env?.length || framework ? inChains : real
  // With no local file, as in CI, the values come from elsewhere, and the template is their record.
  const hasLocal = loaded.some(({ git }) => git !== 'tracked')
  return namesIn([...loaded, ...(hasLocal ? [] : envFiles.filter(({ isTemplate }) => isTemplate))])
}

/** The names that a package's code, spec and expansions refer to. */
function usedBy({ uses, variables, envFiles }: Loaded): string[] {
  const expansions = envFiles
    .flatMap(({ entries }) => entries)
    .flatMap(({ name, value }) =>
      [...value.matchAll(/\$\{?(\w+)/g)]
        .map((match) => match[1] as string)
        .filter((other) => other !== name),
    )
  return [
    ...uses.filter(({ kind }) => kind !== 'write').map(({ name }) => name),
    ...variables.flatMap(({ name, aliases }) => [name, ...aliases]),
    ...expansions,
  ]
}

/** Reads all that the rules need, for each package. */
export async function gatherFacts(audit: Audit): Promise<[Package, Facts][]> {
  const { root, found, options } = audit
  const packages: Loaded[] = []
  for (const one of findPackages(root, found)) packages.push(await loadPackage(audit, one))
  const providersOf = findProviders(packages)
  const deployed = new Map(
    [...new Set(packages.flatMap(lineage))].map((one) => [
      one,
      namesSetByDeployment(root, one.files),
    ]),
  )

  return packages.map((one) => {
    const providers = [...(providersOf.get(one) ?? [])]
    // Its files serve itself, the packages inside it, those that it depends on, and those without files.
    const served = packages.filter(
      (other) =>
        providersOf.get(other)?.has(one) ||
        lineage(other).includes(one) ||
        one.dependencies.has(other.name as string),
    )
    const defined = new Set([
      ...providers.flatMap((provider) => definedBy(provider, options)),
      ...lineage(one).flatMap((outer) => [...(deployed.get(outer) ?? [])]),
      ...one.uses
        .filter(({ kind, file }) => kind === 'write' && !isTestPath(file))
        .map(({ name }) => name),
    ])
    const used = new Set(one.envFiles.length ? served.flatMap(usedBy) : [])
    const outerFiles = lineage(one.parent).flatMap(({ files }) =>
      files.filter((file) => /compose[\w.-]*\.ya?ml$/.test(file)),
    )
    let words: Set<string> | undefined
    const isMentioned = (name: string) => {
      words ??= wordsIn(
        root,
        [...served.flatMap(({ files }) => files), ...outerFiles],
        new Set(namesIn(one.envFiles)),
      )
      return words.has(name)
    }
    const declaring = one.uses
      .filter(({ kind, file, isLoose }) => kind === 'declaration' && !isLoose && !isTestPath(file))
      .map(({ file }) => file)
    const facts: Facts = {
      ...one,
      clientPrefixes: one.framework?.clientPrefixes ?? [
        ...new Set(served.flatMap(({ framework }) => framework?.clientPrefixes ?? [])),
      ],
      templates: one.envFiles.filter(({ isTemplate, isForTests }) => isTemplate && !isForTests),
      profile: options.profile,
      variables: new Map(one.variables.map((variable) => [variable.name, variable])),
      specFiles: [...new Set([...(one.specFile ? [one.specFile] : []), ...declaring])],
      dynamic: served.flatMap(({ dynamic }) => dynamic),
      isDefined: (name) =>
        defined.has(name) || defined.has(`${name}_FILE`) || typeof process.env[name] === 'string',
      isUsed: (name) =>
        used.has(name) ||
        served.some(({ dependencies }) => isReadByDependency(name, dependencies)) ||
        used.has(name.replace(/_FILE$/, '')) ||
        isMentioned(name),
    }
    return [one, facts]
  })
}

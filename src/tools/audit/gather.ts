// Reads all that the rules need to know.
import { byName, groupBy } from '../collections'
import { schemesOf } from '../project/settings'
import { subjectsOf } from '../read-spec/subjects'
import { lineage } from '../tree/packages'
import { findCrossings } from './boundary/crossings'
import { composeFallbacksOf } from './compose'
import { type Audit, type LoadedPackage, loadPackage } from './load-package'
import { mergeNeeds } from './needs'
import { type AuditedPackage, auditedPackagesOf } from './packages'
import { namesReadBy, type Program, programsOf } from './programs'
import { projectFactsOf } from './project-facts'
import { readmeEntriesOf } from './readme'
import { Setters } from './setters'
import { followedTemplatesAmong } from './templates'
import type { Facts, Supply } from './types'
import { findUnusedNames, offersIn } from './unused-names'

/** A package, with all that the rules know of it. */
export interface PackageFacts {
  audited: AuditedPackage
  facts: Facts
}

/** A package without a framework may hold the env files of some that have one. */
function clientPrefixesOf(one: LoadedPackage, users: Program[]): string[] {
  const frameworks = one.framework
    ? [one.framework]
    : users.flatMap((user) => user.one.framework ?? [])
  return [...new Set(frameworks.flatMap(({ clientPrefixes }) => clientPrefixes))]
}

/** The env files in a folder, such as `docker/`, are for what that folder does. */
const hasFilesAtTop = ({ envFiles, prefix }: AuditedPackage) =>
  envFiles.some(({ file, base }) => file === prefix + base)

const followsReadme = ({ hasLocalFiles, templates }: Supply) =>
  hasLocalFiles && templates.length === 0

/** Reads all that the rules need, for each package. */
export async function gatherFacts(audit: Audit): Promise<PackageFacts[]> {
  const { found, options } = audit
  const packages: LoadedPackage[] = []
  for (const one of auditedPackagesOf(found).packages) packages.push(await loadPackage(audit, one))

  const setters = await Setters.of(found.texts, [...packages, ...lineage(packages[0]?.parent)])
  const programs = programsOf(audit, packages, setters)
  const pairs = programs.flatMap((user) => user.providers.map((provider) => ({ provider, user })))
  const pairsByProvider = groupBy(pairs, ({ provider }) => provider)
  const crossings = groupBy(await findCrossings(audit, packages), ({ file }) => found.ownerOf(file))
  // A program with no env files of its own, around it or above it may well load a neighbour's.
  const borrowers = new Set(
    programs.filter(({ providers }) => !providers.some(hasFilesAtTop)).map(({ one }) => one),
  )
  const unusedNames = findUnusedNames(found, packages, [...borrowers])
  const offered = byName(packages.flatMap(({ envFiles }) => envFiles.flatMap(offersIn)))
  const read = namesReadBy(programs)
  const ofProject = projectFactsOf(found, programs)

  return programs.map(({ one, providers: _, ...program }) => {
    const users = (pairsByProvider.get(one) ?? []).map(({ user }) => user)
    const facts: Facts = {
      ...ofProject,
      ...program,
      framework: one.framework,
      dependencies: one.dependencies,
      clientPrefixes: clientPrefixesOf(one, users),
      envFiles: one.envFiles.filter(({ isAlias }) => !isAlias),
      strayFiles: one.strayFiles,
      followedTemplates: followedTemplatesAmong(one.envFiles),
      readmeEntries: followsReadme(program.supply) ? readmeEntriesOf(one, found.texts) : [],
      profiles: one.profiles,
      profile: options.profile,
      needsOfUsers: mergeNeeds(users.flatMap(({ needs }) => [...needs.values()])),
      isSetForAllUsers: (name) =>
        users.every(({ needs, supply }) => !needs.has(name) || supply.isSet(name)),
      variables: new Map(one.variables.map((variable) => [variable.name, variable])),
      schemes: schemesOf(one.settings, one.schemes),
      subjectFor: subjectsOf(one.variables),
      unusedNames: unusedNames.get(one) ?? new Set(),
      mayBorrow: (name) => borrowers.has(one) && offered.has(name),
      composeFallbacks: composeFallbacksOf(one, found.texts, setters).filter(({ name }) =>
        read.has(name),
      ),
      crossings: crossings.get(one) ?? [],
    }
    return { audited: one, facts }
  })
}

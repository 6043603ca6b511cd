// Where the variables of a package's program can come from.
import { memoize, namesOf } from '../collections'
import type { ToolOptions } from '../project/project'
import { lineage } from '../tree/packages'
import type { Audit, LoadedPackage } from './load-package'
import { isStartedWithVariables } from './other-sources'
import type { AuditedPackage } from './packages'
import { chainsOf } from './profiles'
import { isProgramFile } from './program-files'
import type { Setters } from './setters'
import { followedTemplatesAmong, mainFirst, templatesAmong } from './templates'
import type { EnvFile, Supply } from './types'

/** What one package's env files have for the programs that run with them. */
interface Offer {
  hasLocalFiles: boolean
  templates: EnvFile[]
  mainTemplate: EnvFile | undefined
  set: Set<string>
  /** What is set by the files that a developer's own run loads. */
  setLocally: Set<string>
  active: Set<string>
  listed: Set<string>
  /** What the files in its folders set. A config may point the loader at one. */
  inFolders: Set<string>
}

/** A package around the audited directory has not been loaded. */
type Provider = AuditedPackage & Partial<Pick<LoadedPackage, 'chains'>>

const OF_ANOTHER_PROFILE = /^\.env\.(?!development|local|defaults?$|shared$)/

function loadedFilesOf(one: Provider, { profile, env = [] }: ToolOptions): EnvFile[] {
  const { envFiles, framework, chains = chainsOf(one, profile) } = one
  const isKnownWhichLoad = Boolean(profile || framework) || env.length > 0
  if (!isKnownWhichLoad)
    return envFiles.filter(({ isTemplate, isForTests }) => !isTemplate && !isForTests)
  // A Worker's `.dev.vars` is in no convention's list.
  const besides = envFiles.filter(
    ({ base, isTemplate }) => base === '.dev.vars' && !isTemplate && env.length === 0,
  )
  return [...chains.flat().filter(({ isForTests }) => profile || !isForTests), ...besides]
}

function offerOf(one: Provider, options: ToolOptions): Offer {
  const loaded = loadedFilesOf(one, options)
  const isLoadedLocally = ({ git, base }: EnvFile) =>
    git !== 'tracked' || options.profile !== undefined || !OF_ANOTHER_PROFILE.test(base)
  const all = mainFirst(templatesAmong(one.envFiles))
  const followed = mainFirst(followedTemplatesAmong(one.envFiles))
  const templates = [...new Set([...followed, ...all])]
  // A project without a template may commit its env file, with what is optional as comments.
  const standIns = all.length === 0 ? loaded.filter(({ git }) => git === 'tracked') : []
  const inFolders = one.envFiles.filter(
    ({ file, base, isTemplate, isForTests }) =>
      file !== one.prefix + base && !isTemplate && !isForTests,
  )
  return {
    hasLocalFiles: loaded.some(({ git }) => git !== 'tracked'),
    templates,
    mainTemplate: templates.find(({ file, base }) => file === one.prefix + base),
    set: namesOf(loaded.flatMap(({ entries }) => entries)),
    setLocally: namesOf(loaded.filter(isLoadedLocally).flatMap(({ entries }) => entries)),
    active: namesOf((followed.length > 0 ? followed : all).flatMap(({ entries }) => entries)),
    inFolders: namesOf(inFolders.flatMap(({ entries }) => entries)),
    listed: namesOf([
      ...all.flatMap(({ entries, disabled }) => [...entries, ...disabled]),
      ...standIns.flatMap(({ disabled }) => disabled),
    ]),
  }
}

/** Makes the function that gives a package's supply. `providers` are the packages whose env files it runs with. */
export function makeSupplyOf({ options, found }: Audit, setters: Setters) {
  const fillers = new Set(
    found.fillers.filter((file) => isProgramFile(found, file)).map(found.ownerOf),
  )
  const offerBy = memoize((one: AuditedPackage) => offerOf(one, options))

  return (one: AuditedPackage, providers: AuditedPackage[]): Supply => {
    const around = lineage(one)
    const related = [...new Set([...around, ...providers])]
    // The nearest first.
    const offers = related.filter((other) => providers.includes(other)).map(offerBy)
    const written = namesOf(one.uses.filter(({ kind }) => kind === 'write'))
    const hasLocalFiles = offers.some((offer) => offer.hasLocalFiles)
    // A library's variable may be for another of its programs, which has only its template here.
    const isPromised = (offer: Offer, name: string) =>
      hasLocalFiles && !offer.hasLocalFiles && offer.listed.has(name)
    const isOffered = (name: string) =>
      offers.some(
        (offer) => offer.set.has(name) || offer.set.has(`${name}_FILE`) || isPromised(offer, name),
      )
    const isSetAbove = (name: string) =>
      around
        .slice(1)
        .some((outer) => offerBy(outer).set.has(name) || offerBy(outer).listed.has(name))
    const hasOtherSource = related.some(
      (other) => fillers.has(other) || isStartedWithVariables(other),
    )
    return {
      hasLocalFiles,
      templates: offers.flatMap(({ templates }) => templates),
      mainTemplate: offers.map(({ mainTemplate }) => mainTemplate).find(Boolean),
      isSet: (name) =>
        isOffered(name) ||
        written.has(name) ||
        typeof process.env[name] === 'string' ||
        related.some((other) => setters.isSetByBuild(other, name)),
      isSetForOthers: (name) =>
        offers.some(({ set }) => set.has(name)) &&
        !offers.some(({ setLocally }) => setLocally.has(name)),
      isSetAbove,
      mayBeSet: (name) =>
        hasOtherSource || isSetAbove(name) || offers.some(({ inFolders }) => inFolders.has(name)),
      deploymentThatSets: (name) =>
        related.map((other) => setters.deploymentThatSets(other, name)).find(Boolean),
      isNamedByDeployment: (name) =>
        related.some((other) => setters.isNamedByDeployment(other, name)),
      listingOf(name) {
        if (offers.some(({ active }) => active.has(name))) return 'active'
        return offers.some(({ listed }) => listed.has(name)) ? 'optional' : undefined
      },
    }
  }
}

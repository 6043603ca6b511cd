import { isSecretName } from '../../core/secrets/names'
import { fileAndLine, type Place } from '../../core/text/place'
import { isSetByPlatform } from './known-names'
import { isMeantToBePublic, isSurelySecretName } from './secrecy'
import type { Entry, Facts, Mend, Need, Observation } from './types'

type NamedPlace = Place & { name: string }

/** Where something stands, and nothing else of it: an entry also holds a value. */
export function at(thing: Partial<NamedPlace>): Pick<Observation, 'name' | 'file' | 'line'> {
  const place = fileAndLine(thing)
  return thing.name ? { name: thing.name, ...place } : place
}

/** The definitions that win under some profile, each with its expanded value. Those behind a link are judged where they stand. */
export function effectiveEntries({
  profiles,
  envFiles,
}: Facts): { entry: Entry; value: string | undefined }[] {
  const own = new Set(envFiles.map(({ file }) => file))
  return profiles.flatMap(({ winners, values }) =>
    [...winners.values()]
      .filter(({ file }) => own.has(file))
      .map((entry) => {
        const value = Object.hasOwn(values, entry.name) ? values[entry.name] : undefined
        return { entry, value }
      }),
  )
}

/** Whether a line of a local file is still as its template has it. */
export const isCopied = ({ followedTemplates }: Facts, { name, value }: Entry): boolean =>
  followedTemplates.some(({ entries }) =>
    entries.some((entry) => entry.name === name && entry.value === value),
  )

/** Whether a variable surely holds a secret: the spec says so, or its name does and it is no public key. */
export function isSecretVariable({ variables }: Facts, name: string, value?: string): boolean {
  const declared = variables.get(name)
  if (declared && !declared.isSecret) return false
  const isSecretBySpecAlone = declared !== undefined && !isSecretName(name)
  return isSecretBySpecAlone || (isSurelySecretName(name) && !isMeantToBePublic(name, value))
}

/** Whether a program cannot do without a variable, or most likely cannot. */
export const isNeeded = (need: Need | undefined): boolean =>
  need?.certainty === 'proven' || need?.certainty === 'likely'

/** The same, where the variable is not just for a feature that may never be used. */
export const isNeededAtStart = (need: Need | undefined): boolean =>
  need?.certainty === 'proven' || (isNeeded(need) && need?.isReadAtStart === true)

/** Whether only code that nothing seems to load reads a variable, and no template asks for it. */
export const isLeftOver = ({ isAbandoned, supply }: Facts, { name, places = [] }: Need): boolean =>
  !supply.listingOf(name) &&
  places.length > 0 &&
  places.every(({ file }) => file !== undefined && isAbandoned(file))

/** Whether the system, a host or the framework sets a variable, and no spec asks for it all the same. */
export function isGivenByPlatform({ framework, variables }: Facts, name: string): boolean {
  return (
    name === 'NODE_ENV' || (isSetByPlatform(name, framework !== undefined) && !variables.has(name))
  )
}

/** The other variables that a value expands. */
export function expandedBy({ name, value }: Entry): string[] {
  const placeholders = [...value.matchAll(/\$\{?(?<name>\w+)/g)]
  return placeholders.flatMap(({ groups }) => groups?.name ?? []).filter((other) => other !== name)
}

/** Whether a value expands a variable that a host or an env file further up gives it, and no other that is unset. */
export function isCompletedElsewhere(facts: Facts, entry: Entry): boolean {
  const { supply } = facts
  const unset = expandedBy(entry).filter((name) => !supply.isSet(name))
  // A host sets `PORT`, but a local run has none.
  const comesLater = (name: string) =>
    supply.isSetAbove(name) || (name !== 'PORT' && isGivenByPlatform(facts, name))
  return unset.length > 0 && unset.every(comesLater)
}

/** The mend that adds a name to the main template, if there is one and it lacks the name. */
export function listingMend(
  { supply }: Facts,
  name: string,
  isOptional: boolean,
): Mend | undefined {
  const template = supply.mainTemplate
  return template && !supply.listingOf(name)
    ? { kind: 'list', template, name, isOptional }
    : undefined
}

import { isSecretName } from '../../core/secrets/names'
import { fileAndLine, type Place } from '../../core/text/place'
import { byName } from '../collections'
import type { Use } from '../scan/types'
import { isTestPath } from '../tree/paths'
import { isMeantToBePublic, isSurelySecretName } from './secrecy'
import type { Entry, Facts, Observation } from './types'

type NamedPlace = Place & { name: string }

/** Where something stands, and nothing else of it: an entry also holds a value. */
export function at(thing: Partial<NamedPlace>): Omit<Observation, 'message'> {
  const place = fileAndLine(thing)
  return thing.name ? { name: thing.name, ...place } : place
}

/** The uses in code that is deployed. */
export const deployedUses = ({ uses }: Facts) => uses.filter(({ file }) => !isTestPath(file))

const isDeclaration = ({ kind }: Use) => kind === 'declaration'

/** For each variable that code or the spec knows: the place that cannot do without it, or `undefined` if none. */
export function demands(facts: Facts): Map<string, NamedPlace | undefined> {
  const usesByName = byName(deployedUses(facts).filter(({ kind }) => kind !== 'write'))
  const found = new Map<string, NamedPlace | undefined>()
  for (const [name, uses] of usesByName) {
    // A spec has the last word: t3-env reads even its optional variables directly.
    const deciding = uses.some(isDeclaration) ? uses.filter(isDeclaration) : uses
    const demanding = deciding.find(({ optional }) => !optional)
    found.set(name, demanding)
  }
  for (const { name, aliases, need, defaults } of facts.variables.values()) {
    const hasDevDefault = defaults.devDefault && facts.profile !== 'production'
    const isRequired = need === 'required' && !hasDevDefault && !aliases.some(facts.isDefined)
    const place = usesByName.get(name)?.find(isDeclaration) ?? { name, file: facts.specFiles[0] }
    found.set(name, isRequired ? place : undefined)
  }
  return found
}

/** The definitions that win under some profile, each with its expanded value. */
export function effectiveEntries({
  profiles,
}: Facts): { entry: Entry; value: string | undefined }[] {
  return profiles.flatMap(({ winners, values }) =>
    [...winners.values()].map((entry) => {
      const value = Object.hasOwn(values, entry.name) ? values[entry.name] : undefined
      return { entry, value }
    }),
  )
}

/** Whether a variable surely holds a secret: the spec says so, or its name does and it is no public key. */
export function isSecretVariable({ variables }: Facts, name: string, value?: string): boolean {
  const declared = variables.get(name)
  if (declared && !declared.isSecret) return false
  const isSecretBySpecAlone = declared !== undefined && !isSecretName(name)
  return isSecretBySpecAlone || (isSurelySecretName(name) && !isMeantToBePublic(name, value))
}

import { holdsSecret, isMeantToBePublic } from '../../core/secrets/credentials'
import { isSecretName } from '../../core/secrets/names'
import { byName } from '../collections'
import { isTestPath } from './test-paths'
import type { Entry, Facts, Observation } from './types'

/** Where something stands, and nothing else of it: an entry also holds a value. */
export const at = ({
  name,
  file,
  line,
}: {
  name?: string
  file?: string
  line?: number
}): Omit<Observation, 'message'> => ({
  ...(name && { name }),
  ...(file && { file }),
  ...(line && { line }),
})

/** The uses in code that is deployed. */
export const deployedUses = ({ uses }: Facts) => uses.filter(({ file }) => !isTestPath(file))

/** For each variable that code or the spec knows: the place that cannot do without it, or `undefined` if none. */
export function demands(
  facts: Facts,
): Map<string, { name: string; file?: string; line?: number } | undefined> {
  const uses = byName(deployedUses(facts).filter(({ kind }) => kind !== 'write'))
  const found = new Map<string, { name: string; file?: string; line?: number } | undefined>()
  for (const [name, own] of uses) {
    // A spec has the last word: t3-env reads even its optional variables directly.
    const declarations = own.filter(({ kind }) => kind === 'declaration')
    found.set(
      name,
      (declarations.length ? declarations : own).find(({ optional }) => !optional),
    )
  }
  for (const { name, aliases, need, defaults } of facts.variables.values()) {
    const hasDevDefault = defaults.devDefault && facts.profile !== 'production'
    const isRequired = need === 'required' && !hasDevDefault && !aliases.some(facts.isDefined)
    const place = uses.get(name)?.find(({ kind }) => kind === 'declaration') ?? {
      name,
      file: facts.specFiles[0],
    }
    found.set(name, isRequired ? place : undefined)
  }
  return found
}

/** The definitions that win under some profile, each with its expanded value. */
export const effectiveEntries = ({ profiles }: Facts): [Entry, string | undefined][] =>
  profiles.flatMap(({ winners, values }) =>
    [...winners.values()].map((entry): [Entry, string | undefined] => [
      entry,
      Object.hasOwn(values, entry.name) ? values[entry.name] : undefined,
    ]),
  )

/** Whether a variable holds a secret: the spec says so, or its name does and it is no public key. */
export function isSecretVariable({ variables }: Facts, name: string, value?: string): boolean {
  const declared = variables.get(name)
  if (declared && !declared.isSecret) return false
  return declared?.isSecret && !isSecretName(name)
    ? true
    : holdsSecret(name) && !isMeantToBePublic(name, value)
}

import { badSpec } from '../spec/errors'
import { assertSpec } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, SpecData, Specs } from '../spec/types'
import { optional } from './steps'
import type { Parsed } from './types'

/** The entries of an object of specs. Throws if it is anything else. */
export function specEntries(specs: unknown, where: string): [string, SpecData][] {
  if (typeof specs !== 'object' || !specs || '_parse' in specs)
    throw badSpec('pass an object of validators', where)
  const entries = Object.entries(specs)
  for (const [key, spec] of entries) assertSpec(spec, key)
  return entries
}

/** The same specs, each of them optional. */
export function partial<S extends Specs<S>>(
  specs: S,
): { [K in keyof S]: OptionalValidatorSpec<Parsed<S[K]>> } {
  const entries = specEntries(specs, 'partial()').map(([key, spec]) => [key, optional(spec)])
  return Object.fromEntries(entries)
}

/** The entries of `specs`. Throws unless each of `keys` is among them. */
function entriesWithKeys(specs: object, keys: readonly PropertyKey[], where: string) {
  const entries = specEntries(specs, where)
  if (!Array.isArray(keys)) throw badSpec('pass an array of keys', where)
  const unknown = keys.find((key) => !Object.hasOwn(specs, key))
  if (unknown !== undefined) throw badSpec(`there is no key ${String(unknown)}`, where)
  return entries
}

/** Only the specs with these keys. */
export const pick = <S extends Specs<S>, K extends keyof S>(specs: S, keys: readonly K[]) => {
  const kept = entriesWithKeys(specs, keys, 'pick()').filter(([key]) => keys.includes(key as K))
  return Object.fromEntries<AnySpec>(kept) as Pick<S, K>
}

/** The specs without these keys. */
export const omit = <S extends Specs<S>, K extends keyof S>(specs: S, keys: readonly K[]) => {
  const kept = entriesWithKeys(specs, keys, 'omit()').filter(([key]) => !keys.includes(key as K))
  return Object.fromEntries<AnySpec>(kept) as Omit<S, K>
}

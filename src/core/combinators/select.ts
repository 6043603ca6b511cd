import { after } from '../runtime/maybe-async'
import { DEFAULT_KEYS, unmarkTestOnly } from '../spec/defaults'
import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { assertSpec } from '../spec/parse'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  SpecData,
  Specs,
} from '../spec/types'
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

function refuseUndefined(value: unknown): unknown {
  if (value === undefined) throw expected('a value')
  return value
}

/** A spec without each of the ways in which it could give no value. */
function demand({ requiredWhen: _, ...spec }: SpecData): SpecData {
  for (const key of DEFAULT_KEYS) {
    const { value } = unmarkTestOnly(spec[key]) ?? { value: spec[key] }
    if (value === undefined || value === null) delete spec[key]
  }
  // A schema may be optional by itself.
  return { ...spec, _parse: (raw) => after(spec._parse(raw), refuseUndefined) }
}

/** The same specs, none of them optional. A default that has a value still applies. */
export function required<S extends Specs<S>>(
  specs: S,
): { [K in keyof S]: RequiredValidatorSpec<Exclude<Parsed<S[K]>, undefined>> } {
  const entries = specEntries(specs, 'required()').map(([key, spec]) => [key, demand(spec)])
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

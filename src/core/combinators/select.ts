import { badSpec } from '../spec/errors'
import { assertSpec } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, SpecData, Specs } from '../spec/types'
import { optional } from './steps'
import type { Parsed } from './types'

/** The entries of an object of specs. Throws if it is anything else. */
export function entriesOf(specs: unknown, label: string): [string, SpecData][] {
  if (typeof specs !== 'object' || !specs || '_parse' in specs)
    throw badSpec('pass an object of validators', label)
  const entries = Object.entries(specs)
  for (const [key, spec] of entries) assertSpec(spec, key)
  return entries
}

/** The same specs, each of them optional. */
export function partial<S extends Specs<S>>(
  specs: S,
): { [K in keyof S]: OptionalValidatorSpec<Parsed<S[K]>> } {
  return Object.fromEntries(
    entriesOf(specs, 'partial()').map(([key, spec]) => [key, optional(spec)]),
  ) as never
}

function select(
  specs: object,
  keys: readonly PropertyKey[],
  label: string,
  keep: boolean,
): Record<string, AnySpec> {
  const entries = entriesOf(specs, label)
  if (!Array.isArray(keys)) throw badSpec('pass an array of keys', label)
  const unknown = keys.find((key) => !Object.hasOwn(specs, key))
  if (unknown !== undefined) throw badSpec(`there is no key ${String(unknown)}`, label)
  return Object.fromEntries(entries.filter(([key]) => keys.includes(key) === keep))
}

/** Only the specs with these keys. */
export const pick = <S extends Specs<S>, K extends keyof S>(specs: S, keys: readonly K[]) =>
  select(specs, keys, 'pick()', true) as Pick<S, K>

/** The specs without these keys. */
export const omit = <S extends Specs<S>, K extends keyof S>(specs: S, keys: readonly K[]) =>
  select(specs, keys, 'omit()', false) as Omit<S, K>

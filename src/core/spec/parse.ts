import { after, type MaybeAsync } from '../runtime/maybe-async'
import { badSpec } from './errors'
import { refuse } from './fault'
import type { SpecData } from './types'

/** Throws unless `spec` is one. `label` says where it stands. */
export function assertSpec(spec: unknown, label: string): asserts spec is SpecData {
  const { _parse, choices, from } = Object(spec)
  if (typeof _parse !== 'function') throw badSpec('call a validator, as in str()', label)
  if (choices && !Array.isArray(choices)) throw badSpec('choices must be an array', label)
  if (from !== undefined && typeof from[0] !== 'string')
    throw badSpec('from must be a name or an array', label)
}

/** The admitted values, in words. Those of a declared secret are themselves secret. */
export const describeChoices = ({ choices, secret }: SpecData): string =>
  `one of ${secret ? 'its choices' : `[${choices?.join(', ')}]`}`

/** Runs a spec's parser, and holds the result to the spec's `choices`. */
export const parseWith = (spec: SpecData, raw: unknown): MaybeAsync<unknown> =>
  after(spec._parse(raw), (value) => {
    if (spec._finish || (value == null && spec._nullable)) return value
    if (value == null) throw refuse({ text: `expected a value, not ${value}` })
    if (spec.choices?.includes(value) === false)
      throw refuse({ text: 'expected ', quote: describeChoices(spec) })
    return value
  })

/** Whether `spec` takes `raw` for no value at all. */
export const isUnset = (spec: SpecData, raw: unknown, emptyAsUnset?: boolean): boolean =>
  raw === undefined ||
  (typeof raw === 'string' &&
    !raw.trim() &&
    !!(spec.emptyAsUnset ?? (emptyAsUnset || spec._typed || spec.choices?.includes(raw) === false)))

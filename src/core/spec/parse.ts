import { isPromise, type MaybeAsync } from '../runtime/maybe-async'
import { badSpec } from './errors'
import { expected, faultError } from './fault'
import type { SpecData } from './types'

/** Throws unless `spec` is one. `where` is its key, or the combinator that it was given to. */
export function assertSpec(spec: unknown, where: string): asserts spec is SpecData {
  const { _parse, choices, from } = Object(spec)
  if (typeof _parse !== 'function') throw badSpec('call a validator, as in str()', where)
  if (choices && !Array.isArray(choices)) throw badSpec('choices must be an array', where)
  // A name starts with a character, and an array of names with a name.
  if (from !== undefined && typeof from?.[0] !== 'string') {
    throw badSpec('from must be a name or an array', where)
  }
}

/** The admitted values, in words. Those of a declared secret are themselves secret. */
export const describeChoices = ({ choices, secret }: SpecData): string =>
  secret ? 'one of its choices' : `one of [${choices?.join(', ')}]`

/** Throws for a parsed value that is nothing, or that the spec's `choices` leave out. */
function checkParsed(spec: SpecData, value: unknown): unknown {
  // A transform may give anything. The spec inside it has checked its own value.
  const isTransformed = spec._finish !== undefined
  if (isTransformed) return value
  if (value === null || value === undefined) {
    if (spec._nullable) return value
    throw expected(`a value, not ${value}`)
  }
  if (spec.choices && !spec.choices.includes(value)) {
    throw faultError({ text: 'expected ', quote: describeChoices(spec) })
  }
  return value
}

/** Runs a spec's parser, and holds the result to the spec's `choices`. */
export function parseWith(spec: SpecData, raw: unknown): MaybeAsync<unknown> {
  const result = spec._parse(raw)
  if (isPromise(result)) return result.then((value) => checkParsed(spec, value))
  return checkParsed(spec, result)
}

/** The spec decides first, then the option of the call, then the type and the choices. */
function takesBlankForUnset(spec: SpecData, blank: string, emptyAsUnset = false): boolean {
  const typeHasNoBlank = spec._typed === true
  const choicesHaveNoBlank = spec.choices ? !spec.choices.includes(blank) : false
  return spec.emptyAsUnset ?? (emptyAsUnset || typeHasNoBlank || choicesHaveNoBlank)
}

/** Whether `spec` takes `raw` for no value at all. `emptyAsUnset` is the option of the call. */
export function isUnset(spec: SpecData, raw: unknown, emptyAsUnset?: boolean): boolean {
  const isBlank = typeof raw === 'string' && raw.trim() === ''
  return isBlank ? takesBlankForUnset(spec, raw, emptyAsUnset) : raw === undefined
}

import { after, type MaybeAsync } from '../runtime/maybe-async'
import { badSpec } from './errors'
import { expected, faultError } from './fault'
import type { SpecData } from './types'

/** Throws unless `spec` is one. `where` is its key, or the combinator that it was given to. */
export function assertSpec(spec: unknown, where: string): asserts spec is SpecData {
  const { _parse, choices, from } = Object(spec)
  if (typeof _parse !== 'function') throw badSpec('call a validator, as in str()', where)
  if (choices && !Array.isArray(choices)) throw badSpec('choices must be an array', where)
  if (from !== undefined && !isNameOrNames(from)) {
    throw badSpec('from must be a name or an array', where)
  }
}

function isNameOrNames(from: unknown): boolean {
  if (Array.isArray(from)) return typeof from[0] === 'string'
  return typeof from === 'string' && from !== ''
}

/** The admitted values, in words. Those of a declared secret are themselves secret. */
export const describeChoices = ({ choices, secret }: SpecData): string =>
  secret ? 'one of its choices' : `one of [${choices?.join(', ')}]`

const choicesLeaveOut = ({ choices }: SpecData, value: unknown): boolean =>
  Array.isArray(choices) && !choices.includes(value)

function checkParsed(spec: SpecData, value: unknown): unknown {
  // A transform may give anything. The spec inside it has checked its own value.
  const isTransformed = spec._finish !== undefined
  if (isTransformed) return value
  if (value === null || value === undefined) {
    if (spec._nullable) return value
    throw expected(`a value, not ${value}`)
  }
  if (choicesLeaveOut(spec, value)) {
    throw faultError({ text: 'expected ', quote: describeChoices(spec) })
  }
  return value
}

/** Runs a spec's parser, and holds the result to the spec's `choices`. */
export const parseWith = (spec: SpecData, raw: unknown): MaybeAsync<unknown> =>
  after(spec._parse(raw), (value) => checkParsed(spec, value))

/** Whether `spec` takes `raw` for no value at all. `emptyAsUnset` is the option of the call. */
export function isUnset(spec: SpecData, raw: unknown, emptyAsUnset = false): boolean {
  if (raw === undefined) return true
  const isBlank = typeof raw === 'string' && raw.trim() === ''
  if (!isBlank) return false
  const typeHasNoBlank = spec._typed === true
  return spec.emptyAsUnset ?? (emptyAsUnset || typeHasNoBlank || choicesLeaveOut(spec, raw))
}

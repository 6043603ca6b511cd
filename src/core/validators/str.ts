import { invalid } from '../spec/fault'
import { defineValidator } from '../spec/make-validator'
import type { BaseValidator } from '../spec/types'
import { checkRange, within } from './range'

/** Constraints on a string. */
export interface StringOptions {
  /** The least number of characters. */
  minLength?: number | undefined
  /** The greatest number of characters. */
  maxLength?: number | undefined
  /** Must match somewhere in the value: anchor it to match the whole. */
  pattern?: RegExp | undefined
  /** Removes white space from both ends first. */
  trim?: boolean | undefined
}

/** The parser for a string under these constraints. */
export function stringParser({ minLength: min, maxLength: max, pattern, trim }: StringOptions) {
  checkRange({ min, max }, 'Length')
  return (input: unknown): string => {
    if (typeof input !== 'string') throw invalid('a string')
    const text = trim ? input.trim() : input
    if (min || max !== undefined) within([...text].length, { min, max }, ' characters')
    // Unlike test(), search() keeps no state in a pattern with the g or y flag.
    if (pattern && text.search(pattern) < 0) throw invalid(`a match for ${pattern}`)
    return text
  }
}

/** A string, exactly as it is set. An empty one is a value, unless `emptyAsUnset` says otherwise. */
export const str = /* @__PURE__ */ defineValidator({ _type: 'str' }, stringParser) as BaseValidator<
  string,
  StringOptions
>

import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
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

/** Throws for lengths that no string can have. */
export function checkLengths({ minLength, maxLength }: StringOptions): void {
  checkRange({ min: minLength, max: maxLength }, 'Length')
}

/** Returns `raw` if it is a string that meets the constraints. */
export function parseString(raw: unknown, options: StringOptions): string {
  const { minLength: min, maxLength: max, pattern, trim } = options
  if (typeof raw !== 'string') throw expected('a string')
  const text = trim ? raw.trim() : raw
  if (min !== undefined || max !== undefined) {
    const characters = [...text]
    within(characters.length, { min, max }, ' characters')
  }
  // Unlike test(), search() keeps no state in a pattern with the g or y flag.
  if (pattern && text.search(pattern) === -1) throw expected(`a match for ${pattern}`)
  return text
}

/** A string, exactly as it is set. An empty one is a value, unless `emptyAsUnset` says otherwise. */
export const str = /* @__PURE__ */ makeValidator({
  name: 'str',
  checkOptions: checkLengths,
  parse: parseString,
})

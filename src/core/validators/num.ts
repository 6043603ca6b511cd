import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { checkRange, type Range, within } from './range'

/** Reads a decimal number, and refuses one that a double would change. */
export function parseNumber(text: string): number {
  const value = Number(text)
  const size = Math.abs(value)
  // Most numbers are written as JavaScript writes them, and need no pattern.
  if (`${value}` !== text || !(size < 2 ** 53 || size === Infinity)) assertExact(text, size)
  return value
}

function assertExact(text: string, size: number): void {
  const [, whole, fraction = '', exponent] =
    /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i.exec(text) ?? []
  if (whole === undefined) {
    throw invalid('a number', /\d,\d/.test(text) && 'Write no comma: use 1000 or 0.25.')
  }
  const isChanged = size
    ? size === Infinity || (size >= 2 ** 53 && !exponent && BigInt(whole) !== BigInt(size))
    : /[1-9]/.test(whole + fraction)
  if (isChanged) throw invalid('a number that fits a double')
}

/** A decimal number, such as `42`, `-0.5` or `1e3`. */
export const num = /* @__PURE__ */ makeTypedValidator(
  'num',
  (text, range: Range) => within(parseNumber(text), range),
  checkRange,
)

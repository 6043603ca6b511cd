import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { checkRange, type Range, within } from './range'

const DECIMAL = /^[+-]?(?=\.?\d)(?<whole>\d*)(?:\.(?<fraction>\d*))?(?<exponent>e[+-]?\d+)?$/i

type DecimalParts = Partial<Record<'whole' | 'fraction' | 'exponent', string>>

/** Whether `magnitude` is the number that was written, as far as a user would expect it to be. */
function fitsDouble(magnitude: number, parts: DecimalParts): boolean {
  const { whole = '', fraction = '', exponent } = parts
  if (magnitude === Infinity) return false
  if (magnitude === 0) return !/[1-9]/.test(whole + fraction)
  const mayLoseDigits = magnitude > Number.MAX_SAFE_INTEGER && exponent === undefined
  return !mayLoseDigits || BigInt(whole) === BigInt(magnitude)
}

function assertExactDecimal(text: string, value: number): void {
  if (text === 'Infinity' || text === '-Infinity') return
  const parts = DECIMAL.exec(text)?.groups
  if (!parts) {
    const hint = /\d,\d/.test(text) ? 'Write no comma: use 1000 or 0.25.' : undefined
    throw expected('a number', { hint })
  }
  if (!fitsDouble(Math.abs(value), parts)) throw expected('a number that fits a double')
}

/** Reads a decimal number, and refuses one that a double would change. */
export function parseNumber(text: string): number {
  const value = Number(text)
  // Most numbers are written just as JavaScript writes them, and need no closer look.
  const isUsual = String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER
  if (!isUsual) assertExactDecimal(text, value)
  return value
}

/** A decimal number, such as `42`, `-0.5` or `1e3`. */
export const num = /* @__PURE__ */ makeValidator({
  name: 'num',
  trim: true,
  checkOptions: checkRange,
  parse: (text, range: Range) => within(parseNumber(text), range),
})

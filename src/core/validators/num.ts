import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { checkRange, type Range, within } from './range'

const DECIMAL = /^[+-]?(?=\.?\d)(?<whole>\d*)(?:\.(?<fraction>\d*))?(?<exponent>e[+-]?\d+)?$/i

/** Digits in threes, as in `1_000_000`. `2024_01` may be no number at all. */
const GROUPED = /^[+-]?\d{1,3}(_\d{3})+(?![\d_])/

/** What to say of a whole number that is too long. */
export const USE_BIGINT = 'For an ID or any other long integer, use bigint() or str().'

/** The text without the underscores that group its thousands. */
export const withoutGrouping = (text: string): string =>
  text.replace(GROUPED, (digits) => digits.replaceAll('_', ''))

const significant = (digits: string) => digits.replace(/^0+/, '').replace(/(?<=[1-9])0+$/, '')

/** Whether a decimal number stays what was written, as far as a user would expect it to. */
export function fitsDouble(text: string): boolean {
  const { whole = '', fraction = '', exponent } = DECIMAL.exec(text)?.groups ?? {}
  const magnitude = Math.abs(Number(text))
  if (magnitude === Infinity) return false
  if (magnitude === 0) return !/[1-9]/.test(whole + fraction)
  if (magnitude <= Number.MAX_SAFE_INTEGER) return true
  // A double may hold an integer exactly, and yet print with other digits.
  const printed = magnitude.toExponential().replace(/\.|e.*/g, '')
  if (exponent) return significant(whole + fraction) === printed
  return significant(whole) === printed && BigInt(whole) === BigInt(magnitude)
}

function assertExactDecimal(text: string): void {
  if (text === 'Infinity' || text === '-Infinity') return
  if (!DECIMAL.test(text)) {
    const hint = /\d,\d/.test(text) ? 'Write no comma: use 1000 or 0.25.' : undefined
    throw expected('a number', { hint })
  }
  if (fitsDouble(text)) return
  const hint = /^[+-]?\d{16}/.test(text) ? USE_BIGINT : undefined
  throw expected('a number that fits a double', { hint })
}

/** Reads a decimal number, and refuses one that a double would change. */
export function parseNumber(text: string): number {
  const value = Number(text)
  // Most numbers are written just as JavaScript writes them, and need no closer look.
  if (String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value
  const plain = withoutGrouping(text)
  assertExactDecimal(plain)
  return Number(plain)
}

/** A decimal number, such as `42`, `-0.5` or `1e3`. */
export const num = /* @__PURE__ */ makeValidator({
  name: 'num',
  trim: true,
  checkOptions: checkRange,
  parse: (text, range: Range) => within(parseNumber(text), range),
})

import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { parseNumber } from './num'
import { checkRange, type Range, within } from './range'

/** A whole number that JavaScript can count with. */
export const int = /* @__PURE__ */ makeTypedValidator(
  'int',
  (text, range: Range) => {
    const value = parseNumber(text)
    // A double rounds 1.0000000000000000001 to a whole number.
    if (!Number.isSafeInteger(value) || (text.includes('.') && /\.0*[1-9]\d*$/.test(text))) {
      throw invalid('a whole number between -(2^53 - 1) and 2^53 - 1')
    }
    return within(value, range)
  },
  checkRange,
)

import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { parseNumber, USE_BIGINT } from './num'
import { checkRange, type Range, within } from './range'

/** The text has to tell, since a double rounds 1.0000000000000000001 to a whole number. */
const endsInFraction = (text: string): boolean => /\.0*[1-9]\d*$/.test(text)

/** A whole number that JavaScript can count with. */
export const int = /* @__PURE__ */ makeValidator({
  name: 'int',
  trim: true,
  checkOptions: checkRange,
  parse(text, range: Range) {
    const value = parseNumber(text)
    if (!Number.isSafeInteger(value) || endsInFraction(text)) {
      const hint = Math.abs(value) > Number.MAX_SAFE_INTEGER ? USE_BIGINT : undefined
      throw expected('a whole number between -(2^53 - 1) and 2^53 - 1', { hint })
    }
    return within(value, range)
  },
})

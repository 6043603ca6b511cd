import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { withoutGrouping } from './num'
import { checkRange, type Range, within } from './range'

/** A whole number of any size, such as a snowflake ID, as a `bigint`. */
export const bigint = /* @__PURE__ */ makeValidator({
  name: 'bigint',
  trim: true,
  checkOptions: checkRange,
  parse(text, range: Range<bigint | number>) {
    const digits = withoutGrouping(text)
    if (!/^[+-]?\d+$/.test(digits)) throw expected('a whole number in decimal digits')
    return within(BigInt(digits), range)
  },
})

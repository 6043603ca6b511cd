import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'

/** Hexadecimal digits, in any letter case. */
export const hex = /* @__PURE__ */ makeValidator({
  name: 'hex',
  trim: true,
  parse(text) {
    if (/^[\da-f]+$/i.test(text)) return text
    const hint = /^0x/i.test(text) ? 'Leave out the 0x.' : undefined
    throw expected('the digits 0-9 and a-f', { hint })
  },
})

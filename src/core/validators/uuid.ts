import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'

const UUID = /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i

/** A UUID of version 1 to 8, in any letter case. */
export const uuid = /* @__PURE__ */ makeValidator({
  name: 'uuid',
  trim: true,
  parse(text) {
    if (UUID.test(text)) return text
    throw expected('a UUID of version 1 to 8')
  },
})

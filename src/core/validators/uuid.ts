import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'

/** The options of `uuid`. */
export interface UuidOptions {
  /** Admits any hexadecimal digits in the shape of a UUID, such as a Microsoft GUID or all zeros. */
  anyVersion?: boolean | undefined
}

const SHAPE = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i
const VERSION_AND_VARIANT = /^.{14}[1-8].{4}[89ab]/i

/** A UUID of version 1 to 8, in any letter case. */
export const uuid = /* @__PURE__ */ makeValidator({
  name: 'uuid',
  trim: true,
  parse(text, { anyVersion }: UuidOptions) {
    if (!SHAPE.test(text)) throw expected(anyVersion ? 'a UUID' : 'a UUID of version 1 to 8')
    if (anyVersion || VERSION_AND_VARIANT.test(text)) return text
    const hint = 'For any ID of this shape, use uuid({ anyVersion: true }).'
    throw expected('a UUID of version 1 to 8', { hint })
  },
})

import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isHostName } from './address'

/** Control characters, and what belongs to a display name or to a list of addresses. */
const FOREIGN_CHARACTER = /[\0-\x1f "<>,;:]/

/** One email address, without a display name. */
export const email = /* @__PURE__ */ makeValidator({
  name: 'email',
  trim: true,
  parse(text) {
    const atSign = text.indexOf('@')
    const domain = text.slice(atSign + 1)
    const hasDomain = domain.includes('.') && isHostName(domain)
    if (atSign > 0 && hasDomain && !FOREIGN_CHARACTER.test(text)) return text
    throw expected('one address, as in a@b.org')
  },
})

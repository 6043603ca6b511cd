import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { hasControlCharacter } from '../text/characters'
import { isHostName } from './address'

/** These belong to a display name, or to a list of addresses. */
const PUNCTUATION = /[ "<>,;:]/

function isAddress(text: string): boolean {
  if (hasControlCharacter(text) || PUNCTUATION.test(text)) return false
  const atSign = text.indexOf('@')
  const domain = text.slice(atSign + 1)
  return atSign > 0 && domain.includes('.') && isHostName(domain)
}

/** One email address, without a display name. */
export const email = /* @__PURE__ */ makeValidator({
  name: 'email',
  trim: true,
  parse(text) {
    if (isAddress(text)) return text
    throw expected('one address, as in a@b.org')
  },
})

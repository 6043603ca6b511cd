import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { hasAnyOf } from '../text/characters'
import { isHostName } from './address'

/** One email address, without a display name. */
export const email = /* @__PURE__ */ makeTypedValidator('email', (text) => {
  const at = text.indexOf('@')
  const domain = text.slice(at + 1)
  const isPlain = !hasAnyOf(text, ' "<>,;:')
  if (at > 0 && isPlain && domain.includes('.') && isHostName(domain)) return text
  throw invalid('one address, as in a@b.org')
})

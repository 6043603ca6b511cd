import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { isHostName } from './address'

/** One email address, without a display name. */
export const email = /* @__PURE__ */ makeTypedValidator('email', (text) => {
  const domain = /^[^\0-\x20@"<>,;:]+@(.*)$/.exec(text)?.[1]
  if (domain?.includes('.') && isHostName(domain)) return text
  throw invalid('an address such as name@example.com')
})

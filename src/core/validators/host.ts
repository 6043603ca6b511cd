import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { isHostName, isIpv4, isIpv6 } from './address'

/** A host name, an IPv4 address or an IPv6 address, without a port. */
export const host = /* @__PURE__ */ makeTypedValidator('host', (text) => {
  if (isHostName(text) || isIpv4(text) || isIpv6(text)) return text
  throw invalid(
    'a host name or IP address',
    /:\/\/|^[^:]+:\d+$|]:/.test(text) && 'Leave out the scheme and the port.',
  )
})

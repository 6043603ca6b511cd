import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { hintForSocket, isHostName, isIpv4, isIpv6 } from './address'

function hasSchemeOrPort(text: string): boolean {
  const isNameWithPort = /^[^:]+:\d+$/.test(text)
  const isIpv6WithPort = text.includes(']:')
  return text.includes('://') || isNameWithPort || isIpv6WithPort
}

function hintForHost(text: string): string | undefined {
  if (hasSchemeOrPort(text)) return 'Leave out the scheme and the port.'
  if (text.startsWith('[')) return 'Leave out the brackets.'
  return hintForSocket(text)
}

/** A host name, an IPv4 address or an IPv6 address, without a port. */
export const host = /* @__PURE__ */ makeValidator({
  name: 'host',
  trim: true,
  parse(text) {
    if (isHostName(text) || isIpv4(text) || isIpv6(text)) return text
    throw expected('a host name or IP address', { hint: hintForHost(text) })
  },
})

import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isPlainInteger } from '../text/plain-integer'
import { isIpv4, isIpv6 } from './address'
import { checkVersion, type IpOptions } from './ip'

/** How many bits an address has, if it is one of an admitted version. */
function bitsIn(address: string, { version }: IpOptions): number | undefined {
  if (version !== 6 && isIpv4(address)) return 32
  return version !== 4 && isIpv6(address) && !address.includes('%') ? 128 : undefined
}

/** A range of addresses, such as `192.0.2.0/24` or `2001:db8::/32`. */
export const cidr = /* @__PURE__ */ makeValidator({
  name: 'cidr',
  trim: true,
  checkOptions: checkVersion,
  parse(text, options: IpOptions) {
    const [address = '', length, ...rest] = text.split('/')
    const bits = bitsIn(address, options)
    if (bits === undefined || rest.length > 0) {
      throw expected(
        `an IP${options.version ? `v${options.version}` : ''} address, a / and a length`,
      )
    }
    if (length !== undefined && isPlainInteger(length) && Number(length) <= bits) return text
    const hint = length === undefined ? `For one address, add /${bits}.` : undefined
    throw expected(`a length from /0 to /${bits}`, { hint })
  },
})

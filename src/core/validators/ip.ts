import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isIpv4, isIpv6 } from './address'

/** The options of `ip`. */
export interface IpOptions {
  /** Admits only this version. */
  version?: 4 | 6 | undefined
}

/** An IPv4 or IPv6 address. */
export const ip = /* @__PURE__ */ makeValidator({
  name: 'ip',
  trim: true,
  checkOptions({ version }: IpOptions) {
    if (![undefined, 4, 6].includes(version)) throw badSpec('version must be 4 or 6')
  },
  parse(text, { version }: IpOptions) {
    if (version !== 6 && isIpv4(text)) return text
    if (version !== 4 && isIpv6(text)) return text
    throw expected(version ? `an IPv${version} address` : 'an IP address')
  },
})

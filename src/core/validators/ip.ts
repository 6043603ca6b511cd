import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isIpv4, isIpv6 } from './address'

/** The options of `ip` and `cidr`. */
export interface IpOptions {
  /** Admits only this version. */
  version?: 4 | 6 | undefined
}

/** Throws for a version that there is not. */
export function checkVersion({ version }: IpOptions): void {
  if (![undefined, 4, 6].includes(version)) throw badSpec('version must be 4 or 6')
}

/** An IPv4 or IPv6 address. */
export const ip = /* @__PURE__ */ makeValidator({
  name: 'ip',
  trim: true,
  checkOptions: checkVersion,
  parse(text, { version }: IpOptions) {
    if (version !== 6 && isIpv4(text)) return text
    if (version !== 4 && isIpv6(text)) return text
    throw expected(version ? `an IPv${version} address` : 'an IP address')
  },
})

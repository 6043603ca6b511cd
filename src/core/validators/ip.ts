import { badSpec } from '../spec/errors'
import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { isIpv4, isIpv6 } from './address'

/** The options of `ip`. */
export interface IpOptions {
  /** Admits only this version. */
  version?: 4 | 6 | undefined
}

/** An IPv4 or IPv6 address. */
export const ip = /* @__PURE__ */ makeTypedValidator(
  'ip',
  (text, { version }: IpOptions) => {
    if ((version !== 6 && isIpv4(text)) || (version !== 4 && isIpv6(text))) return text
    throw invalid(`an ${version ? `IPv${version}` : 'IP'} address`)
  },
  ({ version = 4 }) => {
    if (version !== 4 && version !== 6) throw badSpec('version must be 4 or 6')
  },
)

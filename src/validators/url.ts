import { badSpec } from '../spec/errors'
import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { parsesAsUrl } from './address'

/** Constraints on a URL. */
export interface UrlOptions {
  /** The schemes that are admitted, such as `['https']`. */
  protocols?: readonly string[] | undefined
}

/** What may follow `scheme:` without `//`: not the rest of `host:5432` or `user:password@host`. */
const isOpaque = (scheme: string, rest: string) =>
  /^(mailto|tel|sms|sips?|xmpp|jdbc|data)$/.test(scheme) ||
  !/^\d*([/?,]|$)|@/.test(rest) ||
  rest[0] === '/'

/** Database URLs may list several hosts, or a user and no host; `URL` takes neither. */
function hasValidHosts(scheme: string, authority: string, rest: string): boolean {
  const hosts = authority.slice(authority.lastIndexOf('@') + 1)
  const isWeb = /^(http|ws)/.test(scheme)
  // `user:12#34@db` parses, as the host `user` and the port 12.
  if (!isWeb && hosts === authority && /:/.test(hosts) && /^[^?]*@/.test(rest)) return false
  return hosts
    .split(',')
    .every((host) =>
      host
        ? host.length < 300 && !host.includes('${') && parsesAsUrl(`${scheme}://${host}`)
        : !hosts && !isWeb && !!rest,
    )
}

/** An absolute URL of any scheme, returned as it was written. */
export const url = /* @__PURE__ */ makeTypedValidator(
  'url',
  (text, { protocols }: UrlOptions) => {
    const [, written = '', authority, rest = ''] =
      /^([a-z][\w+.-]*):(?:\/\/([^/?#]*))?(.*)/is.exec(text) ?? []
    const scheme = written.toLowerCase()
    const hasAuthority = authority !== undefined
    const isValid =
      scheme &&
      !/[\0-\x1f]/.test(text) &&
      (hasAuthority
        ? hasValidHosts(scheme, authority, rest)
        : isOpaque(scheme, rest) && parsesAsUrl(`${scheme}:${rest.slice(0, 300)}`))
    if (!isValid) {
      const hint = hasAuthority
        ? text.includes('@') && 'Check the port, and percent-encode any # / ? in the password.'
        : 'Start with a scheme, such as https://.'
      throw invalid('a URL', hint, true)
    }
    if (protocols?.every((protocol) => protocol.split(':')[0]?.toLowerCase() !== scheme)) {
      throw invalid(`the protocol ${protocols.join(' or ')}`)
    }
    return text
  },
  ({ protocols = [] }) => {
    if (!Array.isArray(protocols)) throw badSpec('protocols must be an array')
  },
)

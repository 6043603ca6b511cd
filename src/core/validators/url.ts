import { badSpec } from '../spec/errors'
import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { hasAnyOf } from '../text/characters'
import { parsesAsUrl } from './address'

/** Constraints on a URL. */
export interface UrlOptions {
  /** The schemes that are admitted, such as `['https']`. */
  protocols?: readonly string[] | undefined
}

/** A URL without `//`, as long as it is not `host:5432` or `user:password@host`. */
const isOpaque = (text: string) =>
  /^(mailto|tel|sms|sips?|xmpp|urn|jdbc):|^[^:]{2,}:(\/|(?!\d*([/?,]|$))[^@]*$)/i.test(text) &&
  parsesAsUrl(text.slice(0, 300))

/** Database URLs may list several hosts, or a user and no host; `URL` takes neither. */
function hasValidHosts(scheme: string, rest: string): boolean {
  let authority = rest
  for (const end of '/?#') authority = authority.split(end, 1)[0] as string
  const hosts = authority.slice(authority.lastIndexOf('@') + 1)
  if (!hosts) return !/^(http|ws)/.test(scheme) && parsesAsUrl(`${scheme}://a`)
  // `user:12#34@db` parses, as the host `user` and the port 12.
  if (
    hosts === authority &&
    rest.includes('@') &&
    /^(?!http|ws|git|oci)[^:]*:[^/:]*:[^?]*@/.test(`${scheme}:${rest}`)
  )
    return false
  return hosts
    .split(',')
    .every(
      (host) =>
        host &&
        host.at(-1) !== ':' &&
        host.length < 300 &&
        !host.includes('${') &&
        parsesAsUrl(`${scheme}://${host.split(';')[0]}`),
    )
}

/** An absolute URL of any scheme, returned as it was written. */
export const url = /* @__PURE__ */ makeTypedValidator(
  'url',
  (text, { protocols }: UrlOptions) => {
    const colon = text.indexOf(':')
    const scheme = text.slice(0, colon).toLowerCase()
    const hasHosts = text.startsWith('://', colon)
    // `URL` would drop a tab or a line break in silence.
    if (
      hasAnyOf(text) ||
      !(hasHosts ? hasValidHosts(scheme, text.slice(colon + 3)) : isOpaque(text))
    ) {
      const hint = hasHosts
        ? text.includes('@') && 'Check the port, and percent-encode the password.'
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

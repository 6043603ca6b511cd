// The runtime's `URL` is not enough. It takes `localhost:5432` for a URL of the scheme `localhost`,
// drops tabs and line breaks in silence, and refuses a database URL with several hosts.
import { hasControlCharacter } from '../text/characters'
import { parsesAsUrl } from './address'

/** `URL` is slow on very long text, and no host is as long as this. */
const MAX_PARSED_LENGTH = 300

/** After these, digits are no port and an `@` ends no password: `tel:555`, `mailto:a@b.org`. */
const SCHEMES_WITHOUT_HOSTS = ['mailto', 'tel', 'sms', 'sip', 'sips', 'xmpp', 'urn', 'jdbc']

/** The schemes that always name a host. Each entry also stands for longer ones, such as `https`. */
const WEB_SCHEMES = ['http', 'ws']

/** The schemes whose paths often have an `@`, as in `/@scope` or `/app@sha256`. */
const SCHEMES_WITH_AT_IN_PATHS = ['http', 'ws', 'git', 'oci']

const startsWithAny = (scheme: string, starts: string[]): boolean =>
  starts.some((start) => scheme.startsWith(start))

function textBefore(end: RegExp, text: string): string {
  const index = text.search(end)
  return index === -1 ? text : text.slice(0, index)
}

/** The scheme of a URL, or of a protocol such as `HTTPS:`, in lower case. */
export const schemeOf = (text: string): string => textBefore(/:/, text).toLowerCase()

/** Whether `rest`, which follows `scheme:` and has no `//`, makes a URL such as `unix:/run/a.sock`. */
function isHostlessUrl(scheme: string, rest: string): boolean {
  if (SCHEMES_WITHOUT_HOSTS.includes(scheme)) return true
  const isDriveLetter = scheme.length < 2
  if (isDriveLetter) return false
  if (rest.startsWith('/')) return true
  const isHostAndPort = /^\d*([/?,]|$)/.test(rest)
  const isUserAndPassword = rest.includes('@')
  return !isHostAndPort && !isUserAndPassword
}

/** A password with a bare `/` or `#` ends the host early: `user:12#34@db` has the host `user`. */
function hasUnencodedPassword(scheme: string, authority: string, rest: string): boolean {
  if (authority.includes('@') || startsWithAny(scheme, SCHEMES_WITH_AT_IN_PATHS)) return false
  return /^[^/:]*:[^?]*@/.test(rest)
}

function isHost(scheme: string, host: string): boolean {
  if (host === '' || host.length >= MAX_PARSED_LENGTH) return false
  const hasEmptyPort = host.endsWith(':')
  const hasReference = host.includes('${')
  // SQL Server writes its parameters after a semicolon.
  return !hasEmptyPort && !hasReference && parsesAsUrl(`${scheme}://${textBefore(/;/, host)}`)
}

/** Whether `rest`, which follows `scheme://`, starts with valid hosts, or with none where it may. */
function hasValidHosts(scheme: string, rest: string): boolean {
  const authority = textBefore(/[/?#]/, rest)
  const hosts = authority.slice(authority.lastIndexOf('@') + 1)
  if (hosts === '') return !startsWithAny(scheme, WEB_SCHEMES) && isHost(scheme, 'localhost')
  if (hasUnencodedPassword(scheme, authority, rest)) return false
  return hosts.split(',').every((host) => isHost(scheme, host))
}

/** Whether `text` is an absolute URL. */
export function isUrl(text: string): boolean {
  const colon = text.indexOf(':')
  if (colon === -1 || hasControlCharacter(text)) return false
  const scheme = schemeOf(text)
  const rest = text.slice(colon + 1)
  if (rest.startsWith('//')) return hasValidHosts(scheme, rest.slice('//'.length))
  return isHostlessUrl(scheme, rest) && parsesAsUrl(text.slice(0, MAX_PARSED_LENGTH))
}

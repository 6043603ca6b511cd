// The runtime's `URL` is not enough. It takes `localhost:5432` for a URL of the scheme `localhost`,
// drops tabs and line breaks in silence, and refuses a database URL with several hosts.
import { hasNamedVariable, standInOf, variableIn } from '../text/stand-ins'
import { parsesAsUrl } from './address'

/** `URL` is slow on very long text, and no host is as long as this. */
const MAX_PARSED_LENGTH = 300

/** After these, digits are no port and an `@` ends no password: `tel:555`, `mailto:a@b.org`. */
const SCHEMES_WITHOUT_HOSTS = ['mailto', 'tel', 'sms', 'sip', 'sips', 'xmpp', 'urn', 'jdbc']

const WEB_SCHEME = /^(http|ws)/

/** The schemes whose paths often have an `@`, as in `/@scope` or `/app@sha256`. */
const SCHEME_WITH_AT_IN_PATHS = /^(http|ws|git|oci)/

function textBefore(end: string | RegExp, text: string): string {
  return text.split(end, 1).join()
}

/** The scheme of a URL, or of a protocol such as `HTTPS:`, in lower case. */
export function schemeOf(text: string): string {
  return textBefore(':', text).toLowerCase()
}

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
function hasUnencodedPassword(scheme: string, rest: string): boolean {
  return !SCHEME_WITH_AT_IN_PATHS.test(scheme) && /^[^/:]*:[^?]*@/.test(rest)
}

/** SQL Server writes an instance after a backslash, and its parameters after a semicolon. */
function hostAlone(scheme: string, host: string): string {
  const beforeParameters = textBefore(';', host)
  const mayHaveInstance = /^(sqlserver|mssql)/.test(scheme)
  return mayHaveInstance ? beforeParameters.replace(/\\[\w$-]+/, '') : beforeParameters
}

/** Whether a variable stands where nothing fills it in later. The path of a web URL may be a template. */
function isUnexpanded(scheme: string, rest: string): boolean {
  if (!/[$%{]/.test(rest)) return false
  const fixed = textBefore(WEB_SCHEME.test(scheme) ? /[/?]/ : '?', rest)
  const atSign = fixed.lastIndexOf('@')
  // A piece of a password may look like one by chance.
  const login = fixed.slice(0, atSign + 1).split(/[:@]/)
  const isLoginVariable = login.some((part) => standInOf(part) === 'variable')
  const hostAndPath = fixed.slice(atSign + 1)
  const isHostVariable = variableIn(textBefore('/', hostAndPath)) !== undefined
  return isLoginVariable || isHostVariable || hasNamedVariable(hostAndPath)
}

/** Whether `rest`, which follows `scheme://`, starts with valid hosts, or with none where it may. */
function hasValidHosts(scheme: string, rest: string): boolean {
  const authority = textBefore(/[/?#]/, rest)
  const hosts = authority.slice(authority.lastIndexOf('@') + 1)
  if (hosts === '') return !WEB_SCHEME.test(scheme) && parsesAsUrl(`${scheme}://localhost`)
  const hasStrayAtSign = rest.includes('@') && !authority.includes('@')
  if (hasStrayAtSign && hasUnencodedPassword(scheme, rest)) return false

  return hosts.split(',').every((host) => {
    if (host === '' || host.length >= MAX_PARSED_LENGTH) return false
    const hasEmptyPort = host.endsWith(':')
    const hasReference = host.includes('${') || /^\$[A-Z]/.test(host)
    return !hasEmptyPort && !hasReference && parsesAsUrl(`${scheme}://${hostAlone(scheme, host)}`)
  })
}

/** Whether `text` is an absolute URL. */
export function isUrl(text: string): boolean {
  const colon = text.indexOf(':')
  const hasControlCharacter = /[\0-\x1f]/.test(text)
  if (colon === -1 || hasControlCharacter) return false
  const scheme = schemeOf(text)
  const rest = text.slice(colon + 1)
  if (rest.startsWith('//')) {
    // Celery lists the brokers to fail over to with semicolons.
    const all = rest.slice('//'.length)
    const addresses = WEB_SCHEME.test(scheme) ? [all] : all.split(`;${scheme}://`)
    return addresses.every((one) => hasValidHosts(scheme, one) && !isUnexpanded(scheme, one))
  }
  return isHostlessUrl(scheme, rest) && parsesAsUrl(text.slice(0, MAX_PARSED_LENGTH))
}

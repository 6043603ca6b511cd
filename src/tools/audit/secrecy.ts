// The verdict hides a value when in doubt. A finding accuses, so the audit asks for more: these
// tables name what the verdict hides, and what may yet be no secret.
import { isSecretName, traitsOf } from '../../core/secrets/names'
import { constantCase } from '../../core/text/constant-case'
import { standInOf } from '../../core/text/stand-ins'
import { isReference } from '../../files/resolvers/references'

/** Keys that open an account with one vendor, and only name a thing with another. */
const AMBIGUOUS_KEY =
  /(^|_)(PRIMARY|STORAGE|ROUTING|PROJECT|QUEUE|REDIS|MAX|OUTPUT|INPUT)_(KEY|TOKEN)S?$/
const SWITCH = /^(USE|ENABLE|DISABLE|REQUIRE|ALLOW|SHOW|IS|HAS)_/

const NEVER_PUBLIC = /SECRET|PRIVATE|PASSWORD|ADMIN|SERVICE_ROLE|AUTH_TOKEN/
const PUBLIC_NAME =
  /PUBLISHABLE|(^|_)(ANON_|ANON$|SITE_?KEY|(PUBLIC|PUB|BROWSER)_(API_)?(KEY|TOKEN))/
/** The last is an address on a blockchain. */
const PUBLIC_VALUE = /^(pk[_.]|phc_|sb_publishable_|0x[\da-fA-F]{40}$)/

const OFTEN_PUBLIC_NAME =
  /(^|_)(ANON|MAPS?_)|GOOGLEMAPS?_|SITE_?KEY|STOREFRONT|(PUBLIC|PUB|BROWSER|CLIENT|SEARCH|WRITE)_(API_)?(KEY|TOKEN)/
const OFTEN_PUBLIC_VALUE = /^AIza/
// biome-ignore format: a table
const BROWSER_VENDORS = [
  'ALGOLIA', 'AMPLITUDE', 'ANALYTICS', 'BUGSNAG', 'CAPTCHA', 'FIREBASE', 'MAPBOX', 'MIXPANEL',
  'PICKER', 'PLACES', 'POSTHOG', 'PUSHER', 'REVENUECAT', 'SEGMENT', 'SENTRY', 'TURNSTILE', 'VAPID',
]

/** Whether a name leaves no doubt that its value is secret, as `API_TOKEN` does and `KEY_ID` does not. */
export function isSurelySecretName(name: string): boolean {
  const words = constantCase(name)
  const isAmbiguous = AMBIGUOUS_KEY.test(words) || SWITCH.test(words)
  return isSecretName(name) && traitsOf(name).endsInSecretWord && !isAmbiguous
}

/** Whether a name has a word that no key for browsers has. */
export const isNeverPublic = (name: string): boolean => NEVER_PUBLIC.test(name)

/** Whether a key says of itself that it is for browsers. */
export const isPublishable = (name: string, value = ''): boolean =>
  !NEVER_PUBLIC.test(name) && (PUBLIC_NAME.test(name) || PUBLIC_VALUE.test(value))

/** Whether a key may be one that its issuer means to be shipped to browsers. */
export function isMeantToBePublic(name: string, value = ''): boolean {
  const isOftenPublic =
    OFTEN_PUBLIC_NAME.test(name) ||
    OFTEN_PUBLIC_VALUE.test(value) ||
    BROWSER_VENDORS.some((vendor) => name.includes(vendor))
  return isPublishable(name, value) || (isOftenPublic && !NEVER_PUBLIC.test(name))
}

/** What a program signs or encrypts with. It is the project's own to choose, and no vendor issues it. */
const SIGNING_SECRETS = [
  /(^|_)(JWT|SESSION|COOKIE|CSRF|HMAC|ENCRYPTION|CRYPTO|CIPHER)_(\w+_)?(SECRET|KEY|PASSWORD|PASSPHRASE)$/,
  /(AUTH|TOKEN|REFRESH|SIGNING|SIGNATURE)_SECRET(_KEY)?$|(^|_)SIGNING_KEY$/,
  /^(APP_)?SECRET(_KEY(_BASE)?)?$|^APP_KEY$|^PAYLOAD_SECRET$|(^|_)SALT$/,
]
/** `GITHUB_OAUTH_SECRET` is issued by a vendor all the same. */
const ISSUED_SECRET =
  /OAUTH|CLIENT_SECRET|API_KEY|WEBHOOK|SLACK|QSTASH|INNGEST|(?<!APP|API|JWT|AUTH)_ACCESS_TOKEN_SECRET$/

/** Whether a name is that of a secret which the program signs or encrypts with. */
export const isSigningSecret = (name: string): boolean =>
  SIGNING_SECRETS.some((shape) => shape.test(name)) && !ISSUED_SECRET.test(name)

/** Whether a secret guards the program or its data, unlike the key by which it calls another's service. */
export const opensTheProgram = (name: string): boolean =>
  isSigningSecret(name) ||
  /PASS(WORD)?$|SECRET$|(^|_)(ADMIN|MASTER|INTERNAL|CRON|WEBHOOK)_/.test(name)

const POINTERS = {
  variable: /^\$[A-Z_][A-Z\d_]*$|\$\{\w/,
  path: /^(\.\.?|~)\/[\w./-]+$|^\/[a-z][a-z\d_./-]+$/,
  keyFile: /^[\w./-]+\.(json|pem|key|p12|pfx)$/,
}

/** Whether a value only stands for a secret, which is kept elsewhere. `schemes` have resolvers. */
export const isStandIn = (value: string, schemes: string[]): boolean =>
  standInOf(value) !== undefined ||
  isReference(value, schemes) ||
  Object.values(POINTERS).some((shape) => shape.test(value))

import { constantCase } from '../text/constant-case'

import { isSecretName } from './names'

/** Credentials that their issuers make recognisable. */
const KNOWN: [kind: string, shape: RegExp][] = [
  ['a private key', /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\n){1,9}[\w+/]{20}/],
  ['an AWS access key', /\b(?:AKIA|ASIA)[A-Z\d]{16}\b/],
  ['a GitHub token', /\b(?:gh[pousr]_[A-Za-z\d]{30,255}|github_pat_\w{40,255})/],
  ['a GitLab token', /\bglpat-[\w-]{20,255}/],
  ['a Stripe secret', /\b(?:[sr]k_(?:live|test)|whsec)_[A-Za-z\d]{16,255}/],
  [
    'a Slack token',
    /\bxox[abprs]-[\w-]{20,255}|hooks\.slack\.com\/services\/T\w{6,20}\/B\w{6,20}\/\w{20,40}/,
  ],
  ['a Discord webhook', /discord(?:app)?\.com\/api\/webhooks\/\d{6,30}\/[\w-]{30,99}/],
  ['an API secret', /\b(?:sk-[\w-]{32,255}|(?:gsk|hf)_[A-Za-z\d]{30,99})/],
  ['a SendGrid key', /\bSG\.[\w-]{16,40}\.[\w-]{32,80}/],
  ['an npm token', /\bnpm_[A-Za-z\d]{36}\b/],
  ['a Google secret', /\bGOCSPX-[\w-]{24,40}/],
  ['a Supabase secret', /\bsb_secret_[\w-]{20,80}/],
]

const STOCK_WORDS =
  'secret password passwd pass pwd admin root test testing dev development default key token none null postgres mysql guest user qwerty letmein foo bar foobar abc string keyboardcat shh shhh shhhh shhhhh tbd todo fixme'

/** Whether a value is what people write until they have the real one. */
export function isPlaceholder(value: string): boolean {
  const letters = value.toLowerCase().replace(/[^a-z]/g, '')
  return (
    /change.?(me|this|it|in)|replace|your[-_ .]|placeholder|example|sample|dummy|insecure|x{4}|\*{3}|\.{3}|^[<[{].*[>\]}]$|^__.*__$|[-_ ]here$/i.test(
      value,
    ) ||
    /^(.)\1*$|^0?123(4(5(6(78?9?0?)?)?)?)?$/.test(value) ||
    /^((my|a|the|some|super|top|very|dev|test|local|jwt|session|app|api|this|is|not)){0,6}(secret|password|token|key){1,2}$/.test(
      letters,
    ) ||
    (value.length < 16 && STOCK_WORDS.split(' ').includes(letters))
  )
}

/** The kind of a recognisable credential in `text`. A sample such as `sk_live_xxxx` is none. */
export const knownCredential = (text: string): string | undefined =>
  KNOWN.find(([, shape]) => {
    const found = shape.exec(text)?.[0]
    return found && !/x{6}|0{8}|your|example/i.test(found)
  })?.[0]

/** Whether `text` holds a recognisable credential. */
export const hasCredential = (text: string): boolean => knownCredential(text) !== undefined

/** Whether a value looks generated: long, with no spaces, varied, and not a row of words. */
export function looksRandom(value: string): boolean {
  if (
    value.length < 16 ||
    /\s|^[.~]?\/.*[/.]|:\/\/|\$\{|^encrypted:/.test(value) ||
    isPlaceholder(value)
  )
    return false
  const switches = value.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0
  return new Set(value).size >= 9 && switches >= Math.min(value.length / 5, 8)
}

/** Whether the variable is itself a secret, as `API_TOKEN` is and `TOKEN_URL` is not. */
export function holdsSecret(name: string): boolean {
  const words = constantCase(name).replace(
    /_(BASE|BASE64|B64|HEX|JSON|PROD|PRODUCTION|LIVE|OLD|NEW|V?\d+)$/,
    '',
  )
  const last = words.split('_').at(-1) as string
  const isPlainKey =
    /(^|_)(CACHE|SORT|PARTITION|PRIMARY|STORAGE|ROUTING|IDEMPOTENCY|PROJECT|QUEUE|REDIS|MAX|OUTPUT|INPUT)_(KEY|TOKEN)S?$/.test(
      words,
    )
  return (
    isSecretName(words.includes('_') ? `_${last}` : last) &&
    !isPlainKey &&
    !/^(USE|ENABLE|DISABLE|REQUIRE|ALLOW|SHOW|IS|HAS)_|(^|_)(WITH|ALLOW|CORS)_CREDENTIALS$/.test(
      words,
    )
  )
}

/** Whether a key is one that its issuer means to be shipped to browsers. */
export const isMeantToBePublic = (name: string, value = ''): boolean =>
  !/SECRET|PRIVATE|PASSWORD|ADMIN|SERVICE_ROLE|AUTH_TOKEN/.test(name) &&
  (/PUBLISHABLE|ANON|SITE_?KEY|(PUBLIC|PUB|CLIENT|SEARCH|WRITE|BROWSER)_(API_)?(KEY|TOKEN)|FIREBASE|MAPS?_|MAPBOX|POSTHOG|MIXPANEL|AMPLITUDE|SEGMENT|ANALYTICS|SENTRY|ALGOLIA|PUSHER|CAPTCHA|TURNSTILE|VAPID|BUGSNAG|REVENUECAT|PLACES/.test(
    name,
  ) ||
    /^(pk[_.]|phc_|AIza|sb_publishable_)/.test(value))

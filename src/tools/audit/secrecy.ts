import { isSecretName } from '../../core/secrets/names'
import { constantCase } from '../../core/text/constant-case'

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

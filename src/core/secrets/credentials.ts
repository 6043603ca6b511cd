/** Credentials that their issuers make recognisable. Each shape is bounded, and so takes linear time. */
const CREDENTIALS: [kind: string, shape: RegExp][] = [
  ['a private key', /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\n){1,9}[\w+/]{20}/],
  ['an AWS access key', /\b(?:AKIA|ASIA)[A-Z\d]{16}\b/],
  ['a GitHub token', /\b(?:gh[pousr]_[A-Za-z\d]{30,255}|github_pat_\w{40,255})/],
  ['a GitLab token', /\bglpat-[\w-]{20,255}/],
  ['a Stripe secret', /\b(?:[sr]k_(?:live|test)|whsec)_[A-Za-z\d]{16,255}/],
  ['a Slack token', /\bxox[abprs]-[\w-]{20,255}/],
  ['a Slack token', /hooks\.slack\.com\/services\/T\w{6,20}\/B\w{6,20}\/\w{20,40}/],
  ['a Discord webhook', /discord(?:app)?\.com\/api\/webhooks\/\d{6,30}\/[\w-]{30,99}/],
  ['an API secret', /\b(?:sk-[\w-]{32,255}|(?:gsk|hf)_[A-Za-z\d]{30,99})/],
  ['a SendGrid key', /\bSG\.[\w-]{16,40}\.[\w-]{32,80}/],
  ['an npm token', /\bnpm_[A-Za-z\d]{36}\b/],
  ['a Google secret', /\bGOCSPX-[\w-]{24,40}/],
  ['a Supabase secret', /\bsb_secret_[\w-]{20,80}/],
]

/** What gives away a sample, such as `sk_live_xxxx`. */
const SAMPLE = /x{6}|0{8}|your|example/i

/** Whether `text` has the shape of an issuer's credential, be it a sample or not. */
export const hasCredentialShape = (text: string): boolean =>
  CREDENTIALS.some(([, shape]) => shape.test(text))

/** The kind of a credential in `text` that is surely real. */
export const knownCredential = (text: string): string | undefined =>
  CREDENTIALS.find(([, shape]) => {
    const found = shape.exec(text)?.[0]
    return found && !SAMPLE.test(found)
  })?.[0]

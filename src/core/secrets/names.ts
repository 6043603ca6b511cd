// What a variable's name says about its value. Each word counts in the plural too.
import { constantCase } from '../text/constant-case'

/** A word that ends in one of these is a secret word, as `PGPASSWORD` is and `TOKENIZER` is not. */
// biome-ignore format: a table
const SECRET_ENDINGS = [
  'SECRET', 'TOKEN', 'CREDENTIAL', 'MNEMONIC', 'PASSWORD', 'PASSWD', 'PASSPHRASE', 'PASSCODE',
  'APIKEY', 'APPKEY', 'ACCESSKEY', 'PRIVATEKEY', 'PRIVKEY', 'SECRETKEY', 'SSHKEY', 'AUTHKEY',
  'MASTERKEY', 'SIGNINGKEY', 'LICENSEKEY',
  'DBPASS', 'SSHPASS', 'SMTPPASS', 'MAILPASS', 'FTPPASS', 'USERPASS', 'ADMINPASS', 'ROOTPASS',
  'REDISPASS',
]

/** These count only as whole words: `MONKEY` and `BYPASS` are no secrets. */
const SECRET_WORDS = ['KEY', 'PASS', 'PW', 'PWD', 'SALT', 'PEPPER', 'CRED', 'PSK']

/** These are a secret at the end, as in `BASIC_AUTH`, and only a topic in `AUTH_PROVIDER`. */
// biome-ignore format: a table
const SECRET_TOPICS = [
  'AUTH', 'AUTHORIZATION', 'BEARER', 'COOKIE', 'JWT', 'PAT', 'SEED_PHRASE', 'RECOVERY_PHRASE',
]

/** These are no secrets under such a name. */
// biome-ignore format: a table
const AUTH_METHODS = [
  'none', 'basic', 'digest', 'plain', 'login', 'local', 'session', 'token', 'jwt', 'oauth',
  'oauth2', 'oidc', 'saml', 'ldap',
]

/** A name that ends so is about a secret, and is not the secret itself. */
// biome-ignore format: a table
const SETTINGS = [
  'ENABLED', 'DISABLED', 'REQUIRED', 'TYPE', 'ALGORITHM', 'PROVIDER', 'ISSUER', 'AUDIENCE',
  'NAME', 'NAMESPACE', 'PREFIX', 'SEPARATOR', 'VERSION', 'REGION',
  'URL', 'URI', 'ENDPOINT', 'HOST', 'DOMAIN', 'PORT', 'PATH', 'FILE', 'DIR',
  'CACHE_KEY', 'SORT_KEY', 'PARTITION_KEY', 'FOREIGN_KEY', 'IDEMPOTENCY_KEY',
  'CORS_CREDENTIAL', 'ALLOW_CREDENTIAL', 'WITH_CREDENTIAL',
]

/** So is one that ends so, if its value is an amount: `CLIENT_SECRET_MS` may be Microsoft's. */
// biome-ignore format: a table
const MEASURES = [
  'TTL', 'AGE', 'EXPIRY', 'EXPIRE', 'EXPIRATION', 'EXPIRES_IN', 'LIFETIME', 'TIMEOUT',
  'DURATION', 'INTERVAL', 'MS', 'SECOND', 'MINUTE', 'HOUR', 'DAY',
  'LENGTH', 'SIZE', 'LIMIT', 'COUNT', 'BUDGET', 'ROUND', 'COST', 'ITERATION', 'ATTEMPT',
]
/** Such as `30 days` and `1h30m`, and what is mistyped for one. */
const AMOUNT = /^([\d\s.,_*-]*[a-z]{0,12}|[\w.]{0,7})$/i

/** Here SECRET describes the last word: the address itself is the secret. */
const SECRET_PLACES = ['SECRET_URL', 'SECRET_URI', 'SECRET_ENDPOINT', 'SECRET_PATH']

/** Beside TOKENS, or with a small number for its value, these make a name a count. */
const COUNTERS = ['MAX', 'MIN', 'NUM', 'PER', 'TOTAL']
const SMALL_NUMBER = /^\d{1,5}$/

/** With a yes or a no for its value, these make a name a switch, as in `USE_API_KEY`. */
const SWITCHES = ['USE', 'ENABLE', 'DISABLE', 'REQUIRE', 'ALLOW', 'SKIP', 'SHOW', 'IS', 'HAS']
const YES_OR_NO = /^(true|false|yes|no|on|off|0|1)$/i

/** A name that ends so holds a value that may look random, and that anyone may know. */
// biome-ignore format: a table
const IDENTIFIERS = [
  'ID', 'UUID', 'GUID', 'ARN', 'NAME', 'NAMESPACE', 'TENANT', 'HOST', 'HOSTNAME', 'ADDRESS',
  'COMMIT', 'SHA', 'REV', 'REVISION', 'REF', 'BRANCH', 'TAG', 'VERSION', 'RELEASE', 'BUILD',
  'COMMIT_HASH', 'GIT_HASH', 'BUILD_HASH', 'DIGEST', 'CHECKSUM', 'FINGERPRINT', 'INTEGRITY',
  'IMAGE', 'BUCKET', 'MODEL',
]

/** Last words that only say which one, or in what form. `B64` and `V2` have lost their digits. */
// biome-ignore format: a table
const QUALIFIERS = [
  'BASE', 'B', 'HEX', 'JSON', 'VALUE', 'STRING', 'PROD', 'PRODUCTION', 'LIVE', 'OLD', 'NEW', 'V',
]

/** A name's words in capitals, without the qualifiers at its end. */
function wordsOf(name: string): string[] {
  const words: string[] = constantCase(name).match(/[A-Z]+/g) ?? []
  while (QUALIFIERS.includes(words.at(-1) ?? '')) words.pop()
  return words
}

const withSingular = (word: string) => (word.endsWith('S') ? [word, word.slice(0, -1)] : [word])

/** The last word and the last two, each as it is and in the singular. */
const endingsOf = (words: string[]) => [
  ...withSingular(words.at(-1) ?? ''),
  ...withSingular(words.slice(-2).join('_')),
]

const isSecretWord = (word: string) =>
  withSingular(word).some((form) => {
    return SECRET_WORDS.includes(form) || SECRET_ENDINGS.some((ending) => form.endsWith(ending))
  })

function readName(name: string) {
  // PWD alone is the shell's working directory.
  const words = name === 'PWD' ? [] : wordsOf(name)
  const hasOneOf = (table: string[]) => words.some((word) => table.includes(word))
  const endings = endingsOf(words)
  const endsInOneOf = (table: string[]) => endings.some((ending) => table.includes(ending))
  const hasSecretWord = words.some(isSecretWord)
  return {
    name,
    hasSecretWord,
    endsInSecretWord: hasSecretWord && isSecretWord(words.at(-1) ?? ''),
    endsInTopic: endsInOneOf(SECRET_TOPICS),
    /** Whether it has to do with secrets at all, as `TOKEN_TTL` and `AUTH_PROVIDER` have. */
    mentionsSecret: hasSecretWord || hasOneOf(SECRET_TOPICS),
    isSetting: endsInOneOf(SETTINGS) && !endsInOneOf(SECRET_PLACES),
    isMeasure: endsInOneOf(MEASURES) || (hasOneOf(COUNTERS) && words.includes('TOKENS')),
    hasCounter: hasOneOf(COUNTERS),
    hasSwitch: hasOneOf(SWITCHES),
    /** Whether it explains why its value looks random. A session's ID lets anyone in, and does not. */
    isIdentifier: endsInOneOf(IDENTIFIERS) && !words.includes('SESSION') && !hasSecretWord,
  }
}

let lastRead: ReturnType<typeof readName> | undefined

/** What the words of a name say. Each item of a list asks about the same name, so the last is kept. */
export function traitsOf(name: string): ReturnType<typeof readName> {
  if (lastRead?.name !== name) lastRead = readName(name)
  return lastRead
}

/** Whether a name says that its value is secret. The value only tells an amount or a switch. */
export function isSecretName(name: string, value = ''): boolean {
  const { hasSecretWord, endsInTopic, isSetting, isMeasure, hasCounter, hasSwitch } = traitsOf(name)
  if (!hasSecretWord && !endsInTopic) return false
  const isAmount = (isMeasure && AMOUNT.test(value)) || (hasCounter && SMALL_NUMBER.test(value))
  const isSwitch = (hasSwitch || !hasSecretWord) && YES_OR_NO.test(value)
  const isMethod = !hasSecretWord && AUTH_METHODS.includes(value.toLowerCase())
  return !(isSetting || isAmount || isSwitch || isMethod)
}

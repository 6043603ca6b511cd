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

/** A name that ends so is about a secret, and is not the secret itself. */
// biome-ignore format: a table
const SETTINGS = [
  'TTL', 'AGE', 'EXPIRY', 'EXPIRE', 'EXPIRATION', 'EXPIRES_IN', 'LIFETIME', 'TIMEOUT',
  'DURATION', 'INTERVAL', 'MS', 'SECOND', 'MINUTE', 'HOUR', 'DAY',
  'LENGTH', 'SIZE', 'LIMIT', 'COUNT', 'BUDGET', 'ROUND', 'COST', 'ITERATION', 'ATTEMPT',
  'ENABLED', 'DISABLED', 'REQUIRED', 'TYPE', 'ALGORITHM', 'PROVIDER', 'ISSUER', 'AUDIENCE',
  'NAME', 'PREFIX', 'SEPARATOR', 'VERSION', 'REGION',
  'URL', 'URI', 'ENDPOINT', 'HOST', 'DOMAIN', 'PORT', 'PATH', 'FILE', 'DIR',
  'CACHE_KEY', 'SORT_KEY', 'PARTITION_KEY', 'FOREIGN_KEY', 'IDEMPOTENCY_KEY',
  'CORS_CREDENTIAL', 'ALLOW_CREDENTIAL', 'WITH_CREDENTIAL',
]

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

/** Whether the last word, or the last two, are in `table`. */
function endInOneOf(words: string[], table: string[]): boolean {
  const endings = [words.at(-1) ?? '', words.slice(-2).join('_')]
  return endings.some((ending) => withSingular(ending).some((form) => table.includes(form)))
}

const isSecretWord = (word: string) =>
  withSingular(word).some((form) => {
    return SECRET_WORDS.includes(form) || SECRET_ENDINGS.some((ending) => form.endsWith(ending))
  })

function isAboutSomethingElse(words: string[], value: string): boolean {
  const hasOneOf = (table: string[]) => words.some((word) => table.includes(word))
  const isSetting = endInOneOf(words, SETTINGS) && !endInOneOf(words, SECRET_PLACES)
  const isCount = hasOneOf(COUNTERS) && (words.includes('TOKENS') || SMALL_NUMBER.test(value))
  const isSwitch = hasOneOf(SWITCHES) && (value === '' || YES_OR_NO.test(value))
  return isSetting || isCount || isSwitch
}

/** Whether a name says that its value is secret. The value only tells a count or a switch. */
export function isSecretName(name: string, value = ''): boolean {
  // The shell's working directory.
  if (name === 'PWD') return false
  const words = wordsOf(name)
  const isSecretTopic = endInOneOf(words, SECRET_TOPICS) && !YES_OR_NO.test(value)
  return (words.some(isSecretWord) || isSecretTopic) && !isAboutSomethingElse(words, value)
}

/** Whether the last word is a secret word, as in `API_TOKEN` and not in `TOKEN_GITLAB`. */
export const endsInSecretWord = (name: string): boolean => isSecretWord(wordsOf(name).at(-1) ?? '')

/** Whether a name has to do with secrets at all, as `TOKEN_TTL` and `AUTH_PROVIDER` have. */
export const mentionsSecret = (name: string): boolean =>
  wordsOf(name).some((word) => isSecretWord(word) || SECRET_TOPICS.includes(word))

/** Whether a name explains why its value looks random. A session's ID lets anyone in, and does not. */
export function isIdentifierName(name: string): boolean {
  const words = wordsOf(name)
  return endInOneOf(words, IDENTIFIERS) && !words.includes('SESSION') && !words.some(isSecretWord)
}

// Values that look like credentials, and open nothing.
import { textInBase64 } from '../../core/secrets/formats'
import { isPlaceholder } from '../../core/secrets/placeholders'

/** A piece of each key that its maker publishes for an emulator, a test mode or its documentation. */
const PUBLISHED_KEYS = {
  azurite: ['Eby8vdM02xNOcqFl', 'devstoreaccount1'],
  cosmosEmulator: ['C2y6yDjf5/R+ob0N'],
  stripeDocumentation: ['4eC39HqLyjWDarjt', 'BQokikJOvBiI2HlW', '26PHem9AhJZvU623'],
  recaptchaTest: ['6LeIxAcTAAAAA'],
  turnstileAndHcaptchaTest: ['x0000000000000000'],
  supabaseLocal: ['N7UND0UgjKTVK', 'super-secret-jwt-token-with'],
  telegramDocumentation: ['ABC-DEF1234ghIkl'],
  jwtDebugger: ['SflKxwRJSMeKKF2Q'],
  hardhatAndAnvil: ['ac0974bec39a17e3', '59c6995e998f97a5'],
}

/** A word by which a value owns up, if it stands apart from the random letters around it. */
const CONFESSION = /(^|[^a-z\d])(mock|fake|dummy|sample|example|invalid|not.?real|redacted)/i
const CUT_SHORT = /\.\.\.|…/
/** Such a host says nothing of the key that stands beside it. */
const RESERVED_HOST = /\.(example|invalid)\b|\bexample\.(com|org|net)\b/g
const SEQUENCES = ['12345678', 'abcdefgh', 'qwertyui', 'a1b2c3d4', '1a2b3c4d', 'abc123def']
const PASSWORD_WORD = /super|secure|secret|strong|passw|change|random|your/i
/** A longer value, such as a private key, may have a word by chance. */
const MAX_TYPED_LENGTH = 64
/** The length of the pieces whose repeats are counted. */
const PIECE = 3

/** Whether most of a text is a few syllables over again. A generated one hardly repeats three characters. */
function isRepetitive(value: string): boolean {
  const text = value
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .slice(0, 64)
  const pieces = Array.from(text.slice(PIECE - 1), (_, start) => text.slice(start, start + PIECE))
  return pieces.length >= 10 && new Set(pieces).size <= pieces.length / 2
}

/** Supabase's local stack signs its keys under this issuer. */
const isDemoToken = (value: string) =>
  textInBase64(value.split('.')[1] ?? '')?.includes('supabase-demo') === true

/** Words such as `change-me-please`, in base64. */
function isEncodedPlaceholder(value: string): boolean {
  const text = textInBase64(value)
  return text !== undefined && /^[a-z]+([ _-][a-z]+)+$/i.test(text) && isPlaceholder(text)
}

/** Whether a credential is published by its maker, or says of itself that it is none. */
export function isSample(value: string): boolean {
  const isPublished = Object.values(PUBLISHED_KEYS)
    .flat()
    .some((piece) => value.includes(piece))
  const ownsUp = CUT_SHORT.test(value) || CONFESSION.test(value.replace(RESERVED_HOST, ''))
  return isPublished || isDemoToken(value) || ownsUp || isEncodedPlaceholder(value)
}

/** Whether a value is made around a word. A prefix such as `secret_` stands apart, and does not count. */
function hasWordInside(value: string): boolean {
  const runs = value.split(/[^a-z\d]+/i).sort((one, other) => other.length - one.length)
  return value.length <= MAX_TYPED_LENGTH && PASSWORD_WORD.test(runs[0] ?? '')
}

/** Whether a person has plainly typed a value. In a template it is a placeholder, and elsewhere a poor secret. */
export const isTyped = (value: string): boolean =>
  isRepetitive(value) ||
  hasWordInside(value) ||
  SEQUENCES.some((sequence) => value.toLowerCase().includes(sequence))

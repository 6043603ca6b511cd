import { knownCredential } from '../../core/secrets/credentials'
import { textInBase64 } from '../../core/secrets/formats'
import { secretsIn } from '../../core/secrets/masker'
import { passwordsIn } from '../../core/secrets/passwords'
import { isPlaceholder } from '../../core/secrets/placeholders'
import { hasMixedRun, looksRandom } from '../../core/secrets/random'
import { isSecretVariable } from './queries'
import { isSample, isTyped } from './samples'
import { isMeantToBePublic, isSigningSecret, isStandIn } from './secrecy'
import type { Entry, EnvFile, Facts } from './types'

type Setting = Pick<Entry, 'name' | 'value'>

const URL_WITH_LOGIN = /^[\w+:]+\/\/([^\s:/@]*):(\S+)@([^\s:/@?]+)/

/** People put these in a password that they make up for a sample. */
const TELLTALE_WORD = /pass|secret|token|key|test/i

const isRemote = (host: string) =>
  host.includes('.') && !/^127\.|\.(local|localhost|internal)$/.test(host)

/** Whether a URL has a password that someone chose in earnest. Against a local host, only a generated one counts. */
function hasRealPassword(value: string): boolean {
  const [, user, password, host = ''] = URL_WITH_LOGIN.exec(value) ?? []
  if (!password || password === user || password.includes('$') || isPlaceholder(password))
    return false
  return (
    looksRandom(password) ||
    (isRemote(host) && password.length >= 8 && !/pass(word)?$/i.test(password))
  )
}

/** Whether a short value has the mix of letters and digits that a real password is made to have. */
const isChosenPassword = (value: string) =>
  /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[^\s$/]{12,40}$/.test(value) &&
  !isPlaceholder(value) &&
  !TELLTALE_WORD.test(value)

/** What a file's name says of the values in it. */
type Purpose = Partial<Pick<EnvFile, 'isTemplate' | 'hasTestValues' | 'isForDevelopment'>>

/** The password in a value, or else all of it. A host or a database may well be called `sample`. */
const secretPartOf = (value: string) =>
  URL_WITH_LOGIN.exec(value)?.[2] ?? passwordsIn(value).find(looksRandom) ?? value

/** What kind of real credential an entry holds, if any. */
export function credentialIn(
  facts: Facts,
  { name, value }: Setting,
  purpose: Purpose = {},
): string | undefined {
  const secret = secretPartOf(value)
  const mayBeTyped = purpose.isTemplate || purpose.hasTestValues
  if (isSample(secret) || isStandIn(secret, facts.schemes) || (mayBeTyped && isTyped(secret)))
    return undefined
  const known = knownCredential(value) ?? knownCredential(textInBase64(value) ?? '')
  if (known || purpose.hasTestValues) return known
  if (isTyped(secret)) return undefined
  if (hasRealPassword(value)) return 'a password'
  if (isMeantToBePublic(name, value)) return undefined
  if (passwordsIn(value).some(looksRandom)) return 'a password'
  // One that was generated for a template or for development guards nothing yet.
  if (isSigningSecret(name) && (purpose.isTemplate || purpose.isForDevelopment)) return undefined
  // Looks alone do not tell a secret from a key that was given the prefix for browsers on purpose.
  if (facts.clientPrefixes.some((prefix) => name.startsWith(prefix))) return undefined
  const looksReal = looksRandom(value) || isChosenPassword(value)
  return looksReal && isSecretVariable(facts, name, value) ? 'a secret' : undefined
}

const isMadeInEarnest = (word: string) =>
  hasMixedRun(word) && !isPlaceholder(word) && (word.length >= 20 || !TELLTALE_WORD.test(word))

/**
 * Whether the verdict hides something in an entry that does not look made up. It is worth a warning,
 * where `credentialIn` is sure. A value that merely looks random, as an ID does, is worth none.
 */
export function mayHoldCredential(
  { subjectFor, schemes }: Facts,
  { name, value }: Setting,
  purpose: Purpose = {},
): boolean {
  if (knownCredential(value) && !isSample(value)) return true
  // What a person made up for a template's signing secret is for `weak-secret`, once it is copied.
  const isMadeUp = isTyped(value) || (isSigningSecret(name) && !looksRandom(value))
  if (purpose.isTemplate && isMadeUp) return false
  // `credentialIn` has the last word on the password of a URL.
  if (
    isStandIn(value, schemes) ||
    isSample(secretPartOf(value)) ||
    isMeantToBePublic(name, value) ||
    URL_WITH_LOGIN.test(value)
  )
    return false
  const hidden = secretsIn(value, { ...subjectFor(name), mayBeId: true })
  return hidden.some((secret) => secret.split(/[^\w-]+/).some(isMadeInEarnest))
}

import { knownCredential } from '../../core/secrets/credentials'
import { textInBase64 } from '../../core/secrets/formats'
import { secretsIn } from '../../core/secrets/masker'
import { passwordsIn } from '../../core/secrets/passwords'
import { isPlaceholder } from '../../core/secrets/placeholders'
import { hasMixedRun, looksRandom } from '../../core/secrets/random'
import { isSecretVariable } from './queries'
import { isMeantToBePublic, isStandIn } from './secrecy'
import type { Entry, Facts } from './types'

type Setting = Pick<Entry, 'name' | 'value'>

const URL_WITH_LOGIN = /^[\w+:]+\/\/([^\s:/@]*):(\S+)@([^\s:/@?]+)/

/** People put these in a password that they make up for a sample. */
const TELLTALE_WORD = /pass|secret|token|key|test/i

/** Whether a URL has a password that someone chose in earnest. Against a local host, only a generated one counts. */
function hasRealPassword(value: string): boolean {
  const [, user, password, host = ''] = URL_WITH_LOGIN.exec(value) ?? []
  if (!password || password === user || password.includes('$') || isPlaceholder(password))
    return false
  const isRemote = host.includes('.') && !/^127\.|\.(local|localhost|internal)$/.test(host)
  return (
    looksRandom(password) || (isRemote && password.length >= 8 && !/pass(word)?$/i.test(password))
  )
}

/** Whether a short value has the mix of letters and digits that a real password is made to have. */
const isChosenPassword = (value: string) =>
  /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)[^\s$/]{12,40}$/.test(value) &&
  !isPlaceholder(value) &&
  !TELLTALE_WORD.test(value)

/** What kind of real-looking credential an entry holds, if any. */
export function credentialIn(
  facts: Facts,
  { name, value }: Setting,
  isForTests = false,
): string | undefined {
  const known = knownCredential(value) ?? knownCredential(textInBase64(value) ?? '')
  if (known || isForTests) return known
  if (isMeantToBePublic(name, value)) return undefined
  if (hasRealPassword(value) || passwordsIn(value).some(looksRandom)) return 'a password'
  return isSecretVariable(facts, name, value) && (looksRandom(value) || isChosenPassword(value))
    ? 'a secret'
    : undefined
}

const isMadeInEarnest = (word: string) =>
  hasMixedRun(word) && !isPlaceholder(word) && (word.length >= 20 || !TELLTALE_WORD.test(word))

/**
 * Whether the verdict hides something in an entry that does not look made up. It is worth a warning,
 * where `credentialIn` is sure. A value that merely looks random, as an ID does, is worth none.
 */
export function mayHoldCredential({ subjectFor }: Facts, { name, value }: Setting): boolean {
  // `credentialIn` has the last word on the password of a URL.
  if (isStandIn(value) || isMeantToBePublic(name, value) || URL_WITH_LOGIN.test(value)) return false
  const hidden = secretsIn(value, { ...subjectFor(name), mayBeId: true })
  return hidden.some((secret) => secret.split(/[^\w-]+/).some(isMadeInEarnest))
}

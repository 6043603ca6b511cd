import { knownCredential } from '../../core/secrets/credentials'
import { passwordsIn } from '../../core/secrets/passwords'
import { isPlaceholder } from '../../core/secrets/placeholders'
import { looksRandom } from '../../core/secrets/random'
import { isSecretVariable } from './queries'
import { isMeantToBePublic } from './secrecy'
import type { Entry, Facts } from './types'

/** Whether a URL has a password that someone chose in earnest. Against a local host, only a generated one counts. */
function hasRealPassword(value: string): boolean {
  const [, user, password, host = ''] =
    /^[\w+:]+\/\/([^\s:/@]*):(\S+)@([^\s:/@?]+)/.exec(value) ?? []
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
  !/pass|secret|token|key|test/i.test(value)

/** What kind of real-looking credential an entry holds, if any. */
export function credentialIn(
  facts: Facts,
  { name, value }: Pick<Entry, 'name' | 'value'>,
  isForTests = false,
): string | undefined {
  const known = knownCredential(value)
  if (known || isForTests) return known
  if (isMeantToBePublic(name, value)) return undefined
  if (hasRealPassword(value) || passwordsIn(value).some(looksRandom)) return 'a password'
  return isSecretVariable(facts, name, value) && (looksRandom(value) || isChosenPassword(value))
    ? 'a secret'
    : undefined
}

// The one verdict on what is secret. Reports, logs, the commands and the audit all ask here.
import { looksReal, looksSecret, mayBeGenerated } from './looks'
import { isSecretName, traitsOf } from './names'
import { isPlainText } from './random'

/**
 * How much of a value may show. None of a `secret` one does, and all of a `public` one. A `screened`
 * one shows without the secrets in it, such as a URL's password or a member of JSON.
 */
export type Verdict = 'secret' | 'screened' | 'public'

/** All that counts beside the value. */
export interface Subject {
  /** The variable's name, or a member's key. */
  name: string
  /** Its key in the specs, and the other names that it may be read from. They can only hide it. */
  otherNames?: string[]
  /** What its spec says. */
  secret?: boolean | undefined
  /** Whether its validator or its origin, such as a secret file, makes it secret. */
  isSecretByDefault?: boolean | undefined
  /** Whether the value is an example that a person wrote, which may well look like a secret. */
  isSample?: boolean | undefined
  /** Whether looking random is no reason to hide the value, whatever its name. */
  mayBeId?: boolean | undefined
}

/** The shortest text that may be a secret by its looks. */
const MIN_TELLING_LENGTH = 6

function looksSecretAs({ name, isSample, mayBeId }: Subject, text: string): boolean {
  if (text.length < MIN_TELLING_LENGTH) return false
  if (isSample) return looksSecret(text) && looksReal(text)
  if (looksSecret(text)) return true
  const { isIdentifier, mentionsSecret } = traitsOf(name)
  return !mayBeId && !isIdentifier && mayBeGenerated(text, mentionsSecret)
}

/** The text by which a value is judged. The members of an object or a list are judged on their own. */
export function textOf(value: unknown): string {
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value)
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? '{}' : ''
}

/** The verdict on a variable. Without a text, it is the one on whatever value it may get. */
export function verdictOn(subject: Subject, text = ''): Verdict {
  const { name, otherNames = [], secret, isSecretByDefault } = subject
  if (secret !== undefined) return secret ? 'secret' : 'public'
  if (isSecretByDefault) return 'secret'
  // A sample such as `sid` shows that a name such as SESSION_COOKIE may be a setting after all.
  const needsSecretWord = subject.isSample && isPlainText(text)
  const saysSo = (one: string) =>
    isSecretName(one, text) && (traitsOf(one).hasSecretWord || !needsSecretWord)
  if ([name, ...otherNames].some(saysSo)) return 'secret'
  return looksSecretAs(subject, text) ? 'secret' : 'screened'
}

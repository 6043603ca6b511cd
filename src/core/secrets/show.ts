import { hasCredential } from './credentials'
import { isJsonLike, MASK } from './mask'
import { isSecretName } from './names'
import { maskPasswords, passwordsIn } from './passwords'
import { looksRandom } from './random'

/** A raw value as a tool may print it. With no spec to say whether it is secret, its name and looks decide. */
export function showValue(name: string, value: string, isSecret?: boolean): string {
  const mayHoldToken = value.split(/[/?&=;]/).some((part) => part.length >= 20 && looksRandom(part))
  const looksSecret =
    looksRandom(value) || (mayHoldToken && !passwordsIn(value).length) || /(^|_)AUTH$/.test(name)
  // A missing quote can take the next lines into a value.
  const isHidden = /\n\w+=/.test(value) || (isSecret ?? (isSecretName(name) || looksSecret))
  return value && (isHidden || hasCredential(value) || isJsonLike(value))
    ? MASK
    : maskPasswords(value)
}

import { hasCredential, looksRandom } from './credentials'
import { isJsonLike, MASK, maskPasswords } from './mask'
import { isSecretName } from './names'

/** A raw value as a tool may print it. With no spec to say whether it is secret, its name and looks decide. */
export function showValue(name: string, value: string, isSecret?: boolean): string {
  const isHidden = isSecret ?? (isSecretName(name) || looksRandom(value))
  return value && (isHidden || hasCredential(value) || isJsonLike(value))
    ? MASK
    : maskPasswords(value)
}

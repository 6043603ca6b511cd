import { isPlainInteger } from '../text/plain-integer'

const MAX_NAME_LENGTH = 253
const MAX_LABEL_LENGTH = 63

/** Whether the runtime's `URL` takes `text`. */
export function parsesAsUrl(text: string): boolean {
  try {
    new URL(text)
    return true
  } catch {
    return false
  }
}

/** Four numbers up to 255. A leading zero is refused, since some resolvers read it as octal. */
export function isIpv4(text: string): boolean {
  const parts = text.split('.')
  return parts.length === 4 && parts.every((part) => isPlainInteger(part) && Number(part) <= 255)
}

/** An IPv6 address without brackets, with or without a zone such as `%eth0`. */
export function isIpv6(text: string): boolean {
  const address = /^(?<address>[\da-f:.]{2,45})(%[\w.-]+)?$/i.exec(text)?.groups?.address
  return address !== undefined && parsesAsUrl(`http://[${address}]`)
}

function hasOnlyLabelCharacters(label: string): boolean {
  if (/^[\w-]+$/.test(label)) return true
  // biome-ignore lint/complexity/useRegexLiterals: as a literal, its Unicode tables load with the file
  const lettersOfAnyScript = new RegExp('^[\\p{L}\\p{M}\\d_-]+$', 'u')
  return lettersOfAnyScript.test(label)
}

const isLabel = (label: string): boolean =>
  label.length <= MAX_LABEL_LENGTH &&
  !label.startsWith('-') &&
  !label.endsWith('-') &&
  hasOnlyLabelCharacters(label)

/** A host name in any script. Its last label is no number, or it would be a broken address. */
export function isHostName(text: string): boolean {
  if (text.length > MAX_NAME_LENGTH) return false
  const endsInNumber = /(^|\.)\d+$/.test(text)
  return !endsInNumber && text.toLowerCase().split('.').every(isLabel)
}

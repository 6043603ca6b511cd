import { isPlainInteger } from '../text/plain-integer'

const MAX_HOST_NAME_LENGTH = 253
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
  const [address] = text.split('%')
  return /^[\da-f:.]{2,45}(%[\w.-]+)?$/i.test(text) && parsesAsUrl(`http://[${address}]`)
}

function isInAnyScript(label: string): boolean {
  // biome-ignore lint/complexity/useRegexLiterals: as a literal, its Unicode tables load with the file
  return new RegExp('^[\\p{L}\\p{M}\\d_-]+$', 'u').test(label)
}

function isLabel(label: string): boolean {
  if (label.length > MAX_LABEL_LENGTH) return false
  if (label.startsWith('-') || label.endsWith('-')) return false
  return /^[\w-]+$/.test(label) || isInAnyScript(label)
}

/** A host name in any script. Its last label is no number, or it would be a broken address. */
export function isHostName(text: string): boolean {
  if (text.length > MAX_HOST_NAME_LENGTH) return false
  const labels = text.toLowerCase().split('.')
  const endsInNumber = /(^|\.)\d+$/.test(text)
  return labels.every(isLabel) && !endsInNumber
}

/** What to say of a socket's path that stands where a host or a port should. */
export const hintForSocket = (text: string): string | undefined =>
  /^(unix:)?\//.test(text) ? 'For the path of a socket, use str().' : undefined

// Host names are checked without patterns: compiling one takes longer than checking thirty variables.

/** Whether the runtime's `URL` takes `text`. */
export function parsesAsUrl(text: string): boolean {
  try {
    return !!new URL(text)
  } catch {
    return false
  }
}

/** Four numbers up to 255. A leading zero is refused, since some resolvers read it as octal. */
export function isIpv4(text: string): boolean {
  const parts = text.split('.')
  return parts.length === 4 && parts.every((part) => `${+part & 255}` === part)
}

/** An IPv6 address without brackets, with or without a zone. */
export const isIpv6 = (text: string): boolean =>
  /^[\da-f:.]{2,45}(%[\w.-]+)?$/i.test(text) && parsesAsUrl(`http://[${text.split('%')[0]}]`)

// biome-ignore lint/complexity/useRegexLiterals: a literal with a Unicode class slows the file's load
const isLetter = (char: string) => new RegExp('[\\p{L}\\p{M}]', 'u').test(char)

/** A host name in any script. Its last label is no number, or it would be a broken address. */
export function isHostName(text: string): boolean {
  let isNumber = true
  if (text.length > 253) return false
  for (const label of text.toLowerCase().split('.')) {
    if (!label || label.length > 63 || label[0] === '-' || label.at(-1) === '-') return false
    isNumber = true
    for (const char of label) {
      if (char >= '0' && char <= '9') continue
      isNumber = false
      if (!((char >= 'a' && char <= 'z') || '-_'.includes(char) || isLetter(char))) return false
    }
  }
  return !isNumber
}

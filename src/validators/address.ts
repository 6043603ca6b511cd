/** Whether the runtime's `URL` takes `text`. */
export function parsesAsUrl(text: string): boolean {
  try {
    return !!new URL(text)
  } catch {
    return false
  }
}

/** Four numbers up to 255. A leading zero is refused, since some resolvers read it as octal. */
export const isIpv4 = (text: string): boolean =>
  /^((25[0-5]|(2[0-4]|1\d|[1-9]?)\d)\.){4}$/.test(`${text}.`)

/** An IPv6 address without brackets, with or without a zone. */
export const isIpv6 = (text: string): boolean =>
  /^[\da-f:.]{2,45}(%[\w.-]+)?$/i.test(text) && parsesAsUrl(`http://[${text.split('%')[0]}]`)

/** A host name in any script. Its last label is no number, or it would be a broken address. */
export function isHostName(text: string): boolean {
  if (text.length > 253) return false
  // Unicode classes are slow to compile, so only a name that needs them pays.
  const ascii = text.replace(/[^\0-~]+/g, (run) =>
    // biome-ignore lint/complexity/useRegexLiterals: a literal is compiled when the file loads
    new RegExp('^[\\p{L}\\p{M}\\p{N}]+$', 'u').test(run) ? 'x' : ' ',
  )
  return /^((?!-)[\w-]{0,62}\w\.)+$/.test(`${ascii}.`) && !/(^|\.)\d+$/.test(ascii)
}

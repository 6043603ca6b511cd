/** Whether `text` has a control character, or one of `others`. */
export function hasAnyOf(text: string, others = ''): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < 32) return true
  for (const char of others) if (text.includes(char)) return true
  return false
}

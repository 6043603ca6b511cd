/** Whether `text` is digits alone, with no sign and no leading zero. */
export function isPlainInteger(text: string): boolean {
  return /^(0|[1-9]\d*)$/.test(text)
}

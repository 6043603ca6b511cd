/** Whether `text` is `pattern`, in which each `*` stands for any text. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const [start = '', ...rest] = pattern.split('*')
  const end = rest.pop()
  if (end === undefined) return text === pattern
  if (!text.startsWith(start)) return false

  let matchedUpTo = start.length
  for (const middle of rest) {
    const found = text.indexOf(middle, matchedUpTo)
    if (found === -1) return false
    matchedUpTo = found + middle.length
  }
  return text.slice(matchedUpTo).endsWith(end)
}

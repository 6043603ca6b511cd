/** Whether `text` is `pattern`, in which each `*` stands for any text. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const firstStar = pattern.indexOf('*')
  if (firstStar === -1) return text === pattern
  if (!text.startsWith(pattern.slice(0, firstStar))) return false

  const middles = pattern.slice(firstStar + 1).split('*')
  const end = middles.pop() ?? ''
  let matchedUpTo = firstStar
  for (const middle of middles) {
    const found = text.indexOf(middle, matchedUpTo)
    if (found === -1) return false
    matchedUpTo = found + middle.length
  }
  return text.slice(matchedUpTo).endsWith(end)
}

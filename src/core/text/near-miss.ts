/** The longest run of letters that may differ between a name and a near miss of it. */
const MAX_SLIP = 2

const lettersOf = (name: string) => name.replace(/[-_.\s]/g, '').toUpperCase()

/** Whether two names differ in one short place, and share at least as much around it. */
function differBySlip(one: string, other: string): boolean {
  const shorter = Math.min(one.length, other.length)
  let head = 0
  while (head < shorter && one[head] === other[head]) head++
  let tail = 0
  while (head + tail < shorter && one.at(-1 - tail) === other.at(-1 - tail)) tail++

  const shared = head + tail
  const slip = Math.max(one.length, other.length) - shared
  return slip <= MAX_SLIP && slip <= shared
}

/** The name that differs from `name` by letter case, separators, or a slip of a letter or two. */
export function nearMiss(name: string, candidates: string[]): string | undefined {
  const letters = lettersOf(name)
  return (
    candidates.find((other) => lettersOf(other) === letters) ??
    candidates.find((other) => differBySlip(letters, lettersOf(other)))
  )
}

/** A question that offers the name that was probably meant, if there is one. */
export function didYouMean(name: string, candidates: string[]): string | undefined {
  const meant = nearMiss(name, candidates)
  return meant ? `Did you mean ${meant}?` : undefined
}

/** `message`, followed by the name that was probably meant, if there is one. */
export function withSuggestion(message: string, name: string, candidates: string[]): string {
  const suggestion = didYouMean(name, candidates)
  return suggestion ? `${message} ${suggestion}` : message
}

const letters = (name: string) => name.replace(/[-_.\s]/g, '').toUpperCase()

/** The name that differs from `name` by letter case, separators, or a slip of a letter or two. */
export function nearMiss(name: string, candidates: string[]): string | undefined {
  const wanted = letters(name)
  const isClose = (other: string) => {
    const limit = Math.min(wanted.length, other.length)
    let head = 0
    let tail = 0
    while (head < limit && wanted[head] === other[head]) head++
    while (head + tail < limit && wanted.at(-1 - tail) === other.at(-1 - tail)) tail++
    const slip = Math.max(wanted.length, other.length) - head - tail
    return slip < 3 && slip <= head + tail
  }
  return (
    candidates.find((other) => letters(other) === wanted) ??
    candidates.find((other) => isClose(letters(other)))
  )
}

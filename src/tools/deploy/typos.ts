// A manifest is full of names that other programs read. A warning needs more than a near miss.

/** A word of so few letters with one of them changed is another word: `DD` and `DB`, `APP` and `API`. */
const SHORT_WORD = 3

const wordsOf = (name: string) =>
  name
    .toUpperCase()
    .replace(/URI$/, 'URL')
    .split(/[-_.]+/)
const sorted = (word: string) => [...word].sort().join('')

function areOtherWords(one: string, other = ''): boolean {
  return one.length <= SHORT_WORD && one.length === other.length && sorted(one) !== sorted(other)
}

/** Whether the near miss of a name looks like a typo, and not like a name of its own. */
export function isLikelyTypo(written: string, meant: string): boolean {
  const [one, other] = [wordsOf(written), wordsOf(meant)]
  if (one.length !== other.length) return one.join('') === other.join('')
  return !one.some((word, at) => areOtherWords(word, other[at]))
}

/** Most words are not in capitals, and passing them over makes a search several times as fast. */
const WORD_IN_CAPITALS = /\b[A-Z_][A-Z\d_]*\b/g

/** The words in capitals that a text has, each once. */
export const wordsInCapitals = (text: string): string[] => [
  ...new Set(text.match(WORD_IN_CAPITALS)),
]

/** Makes the search for some names. It gives those that a text has as whole words. */
export function makeWordSearch(names: Set<string>): (text: string) => string[] {
  const areInCapitals = [...names].every((name) => /^[A-Z_][A-Z\d_]*$/.test(name))
  const wordsIn = (text: string) =>
    areInCapitals ? wordsInCapitals(text) : [...new Set(text.match(/\w+/g))]
  return (text) => (names.size > 0 ? wordsIn(text).filter((word) => names.has(word)) : [])
}

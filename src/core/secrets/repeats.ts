import { isStockWord } from './placeholders'
import { Search } from './search'

/** A shorter secret may well stand in another text by chance. */
export const MIN_DISTINCT_LENGTH = 8

/** Whether a text that holds this secret has got it from the secret, and not by chance. */
export const isDistinctive = (secret: string): boolean =>
  secret.length >= MIN_DISTINCT_LENGTH && !isStockWord(secret)

/** Gives the test of whether a text is one of `secrets`, or holds one of four characters or more. */
export function repeatsOneOf(secrets: string[]): (text: string) => boolean {
  if (secrets.length === 0) return () => false
  const whole = new Set(secrets)
  const search = new Search(secrets)
  return (text) => whole.has(text) || search.findIn(text).length > 0
}

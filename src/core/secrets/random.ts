// How text that a machine made differs from words.
import { isPlaceholder } from './placeholders'

const MIN_RANDOM_LENGTH = 16

/** A change from a small letter to a capital, or between a letter and a digit. */
const CHANGE_OF_KIND = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g

/** A path, a URL, a reference or ciphertext. */
const OTHER_THAN_A_WORD = /\s|^[.~]?\/.*[/.]|:\/\/|\$\{|^encrypted:/

/** A number with its unit, a word in capitals, or words in camel case. */
const PLAIN_WORD = /^(\d+[a-z]{0,7}|[A-Z]+|[A-Z]?[a-z]+([A-Z][a-z]{2,20}){0,9})$/

const changesIn = (word: string) => word.match(CHANGE_OF_KIND)?.length ?? 0

/** Whether a word is long, and changes kind more often than words do. */
export function isVaried(word: string): boolean {
  if (word.length < MIN_RANDOM_LENGTH) return false
  return changesIn(word) >= Math.min(word.length / 5, 8) || /^[\da-f]{32,}$/i.test(word)
}

/** Whether a text is varied from end to end, whatever symbols stand in it. A list of words is not. */
export const isVariedThroughout = (text: string): boolean =>
  isVaried(text) && changesIn(text) >= text.length / 5 && /[A-Z]/.test(text)

/** The runs of letters and digits that are mixed as a password's are: neither words nor numbers. */
export const mixedRunsIn = (text: string): string[] =>
  (text.match(/[a-z\d]{8,}/gi) ?? []).filter((run) => !PLAIN_WORD.test(run))

/** Whether a text has such a run. */
export const hasMixedRun = (text: string): boolean => mixedRunsIn(text).length > 0

/** Whether a text is only words, such as `connect.sid` and `X-Api-Key`. */
export const isPlainText = (text: string): boolean =>
  /^[a-z._-]*$/i.test(text) && !hasMixedRun(text)

/** Whether a text has a mixed run that is too long for a person to have made it up. */
export const hasRandomRun = (text: string): boolean =>
  mixedRunsIn(text).some((run) => run.length >= 20 && changesIn(run) >= (run.length < 28 ? 3 : 2))

/** Whether a value is surely one generated word: varied, of many characters, and no placeholder. */
export const looksRandom = (value: string): boolean =>
  isVaried(value) &&
  !OTHER_THAN_A_WORD.test(value) &&
  new Set(value).size >= 9 &&
  !isPlaceholder(value)

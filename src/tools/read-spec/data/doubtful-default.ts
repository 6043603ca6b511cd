// A line such as `PORT=prot` gives a default, although its writer may have meant a type.
import { maskText } from '../../../core/secrets/masker'
import { TYPE_NAMES } from './data-types'

/** Each is one letter from a type, and a likely default. */
const COMMON_WORDS = [
  'bson',
  'cuid',
  'data',
  'files',
  'gmail',
  'json5',
  'jsonl',
  'last',
  'mail',
  'patch',
  'post',
  'server',
  'sort',
]
const MIN_LENGTH = 3

const WORD_AND_TAIL = /^(?<word>\w+)(?<tail>:(?!\/\/).*)?$/
const FLAG_AS_DEFAULT = /^(\w+|enum\(.*\)):(emptyAsUnset|secret)=/

/**
 * Whether one letter is added, left out or changed, or two are swapped. `nearMiss` would take
 * `info` for `int`.
 */
function isOneSlipFrom(word: string, type: string): boolean {
  let shared = 0
  while (shared < word.length && word[shared] === type[shared]) shared++
  const [written, meant] = [word.slice(shared), type.slice(shared)]
  const isAdded = written.slice(1) === meant
  const isLeftOut = written === meant.slice(1)
  const isChanged = written.slice(1) === meant.slice(1)
  const isSwapped = written.charAt(1) + written.charAt(0) + written.slice(2) === meant
  return isAdded || isLeftOut || isChanged || isSwapped
}

function typeMeantBy(word: string): string | undefined {
  if (TYPE_NAMES.includes(word)) return word
  if (word.length < MIN_LENGTH || COMMON_WORDS.includes(word)) return undefined
  return TYPE_NAMES.find((type) => isOneSlipFrom(word, type))
}

/** The advice for a rule after `NAME=`, if it gives a default that looks like a type or an option. */
export function doubtAbout(name: string, rule: string, fallback: unknown): string | undefined {
  if (FLAG_AS_DEFAULT.test(rule)) {
    return `${name} has an option's text as its default. For the option, write a colon in place of the first =`
  }
  const { word = '', tail = '' } = WORD_AND_TAIL.exec(rule)?.groups ?? {}
  const type = rule === fallback ? typeMeantBy(word.toLowerCase()) : undefined
  if (!type) return undefined
  const isShown = maskText(rule, { name }) === rule
  const [asType, asDefault] = isShown ? [type + tail, rule] : [type, '...']
  const problem = `${name} has a default that looks like a type.`
  return `${problem} For the type, write ${name}: ${asType}. For the default, write ${name}="${asDefault}"`
}

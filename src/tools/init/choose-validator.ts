import { isSecretName } from '../../core/secrets/names'
import { rawText } from '../../core/spec/raw-text'
import { accepts } from '../read-spec/accepts'
import { specOf } from '../read-spec/data/draft'
import { impliedTypeOf } from '../text/implied-types'

/** The last words of names whose digits name something rather than count it, also in the plural. */
const IDENTIFYING_WORDS = [
  'ID',
  'SID',
  'ZIP',
  'CODE',
  'PHONE',
  'NUMBER',
  'VERSION',
  'PIN',
  'TAG',
  'SHA',
  'NAME',
  'USER',
  'ACCOUNT',
]

interface Candidate {
  validator: string
  /** The values that suggest it under any name. */
  values?: RegExp
}

/** The first that fits is taken. */
const CANDIDATES: Candidate[] = [
  { validator: 'port' },
  { validator: 'bool', values: /^(true|false)$/i },
  { validator: 'int', values: /^-?\d+$/ },
  { validator: 'num', values: /^-?[\d.]+$/ },
  { validator: 'url', values: /^[\w+]+:\/\/[^,]*$/ },
  { validator: 'email', values: /^[\w.+-]+@[\w.-]+$/ },
  { validator: 'host' },
  { validator: 'json', values: /^[[{]/ },
]

/** So many digits in a row may be more than a number can hold. */
const LONG_DIGITS = /\d{16}/

function holdsAnIdentifier(name: string): boolean {
  const lastWord = name.split('_').at(-1)
  return IDENTIFYING_WORDS.some((word) => lastWord === word || lastWord === `${word}S`)
}

function isSuggested(candidate: Candidate, name: string, values: string[]): boolean {
  if (impliedTypeOf(name) === candidate.validator) return true
  return values.length > 0 && values.every((value) => candidate.values?.test(value))
}

/** What a validator makes of a text that it accepts. */
export const parseAs = (validator: string, text: string): unknown =>
  specOf({ validator, options: {} })._parse(text)

/** Whether a validator gives back the very value that was written. */
function keepsValue(validator: string, text: string): boolean {
  if (!accepts(specOf({ validator, options: {} }), text)) return false
  if (validator === 'bool') return true
  if (validator === 'json') return !LONG_DIGITS.test(text)
  return rawText(parseAs(validator, text)) === text
}

/** The validator that a variable's name and known values suggest, and that misreads none of them. */
export function chooseValidator(name: string, values: string[]): string {
  const mustStayText = isSecretName(name, values[0]) || holdsAnIdentifier(name)
  const candidates = CANDIDATES.filter(({ validator }) => !mustStayText || validator === 'url')
  const chosen = candidates.find(
    (candidate) =>
      isSuggested(candidate, name, values) &&
      values.every((value) => keepsValue(candidate.validator, value)),
  )
  return chosen?.validator ?? 'str'
}

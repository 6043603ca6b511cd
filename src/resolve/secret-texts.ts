import { passwordsIn } from '../secrets/mask'
import { faultOf } from '../spec/fault'
import { textOf } from '../spec/make-validator'
import { type Field, isSecret } from './field'

/** The strings and numbers in a value, as far down as a message is likely to quote. */
function leavesOf(value: unknown, depth = 4): string[] {
  if (typeof value !== 'object') return /^(str|num|big)/.test(typeof value) ? [String(value)] : []
  if (!value || !depth || ArrayBuffer.isView(value)) return []
  return Object.values(value).flatMap((inner) => leavesOf(inner, depth - 1))
}

/** The texts of a field that must not show: all of a secret, or else the passwords in it. */
export function secretTexts(field: Field): string[] {
  if (field.members) return field.members.flatMap(secretTexts)
  const texts = [
    textOf(field.raw ?? ''),
    ...leavesOf([field.value, faultOf(field.thrown).input]),
  ].filter(Boolean)
  const choices = leavesOf(field.spec.choices)
  // Short choices, as of a KEY_ALGORITHM, are worth showing; a long one may be the secret itself.
  return isSecret(field)
    ? [...texts, ...choices.filter(({ length }) => length > 8)]
    : [...texts, ...choices].flatMap(passwordsIn)
}

import { passwordsIn } from '../secrets/mask'
import { faultOf } from '../spec/fault'
import { rawText } from '../spec/raw-text'
import { type Field, isSecret, type Resolution } from './field'

/** The strings and numbers in a value, as far down as a message is likely to quote. */
function leavesOf(value: unknown, depth = 4): string[] {
  if (typeof value !== 'object') return /^(str|num|big)/.test(typeof value) ? [String(value)] : []
  if (!value || !depth || ArrayBuffer.isView(value)) return []
  return Object.values(value).flatMap((inner) => leavesOf(inner, depth - 1))
}

/** A text, and what a program commonly turns it into. */
function formsOf(text: string): string[] {
  const conversions = [atob, decodeURIComponent, encodeURIComponent]
  const converted = conversions.flatMap((convert) => {
    try {
      return text.length > 7 ? convert(text) : []
    } catch {
      return []
    }
  })
  return [...new Set([text, ...converted])].filter(Boolean)
}

/** The texts of a field that must not show: all of a secret, or else the passwords in it. */
export function secretTexts(field: Field): string[] {
  if (field.members) return field.members.flatMap(secretTexts)
  const texts = [rawText(field.raw ?? ''), ...leavesOf([field.value, faultOf(field.thrown).input])]
  const choices = leavesOf(field.spec.choices)
  // Short choices, as of a KEY_ALGORITHM, are worth showing; a long one may be the secret itself.
  if (isSecret(field))
    return [...texts, ...choices.filter(({ length }) => length > 8)].flatMap(formsOf)
  return [...texts, ...choices]
    .flatMap(passwordsIn)
    .flatMap((password) => [password, ...password.split(',')])
    .flatMap(formsOf)
}

const spread = /* @__PURE__ */ new WeakSet<Resolution>()

/** Makes secret every field that reads a secret variable, or that the `secrets` option lists. */
export function spreadSecrecy(run: Resolution): void {
  if (spread.has(run)) return
  spread.add(run)
  const variables = run.fields.filter(({ members }) => !members)
  const isListed = ({ path }: Field) => run.options.secrets?.includes(path)
  const names = new Set(
    variables.filter((field) => isSecret(field) || isListed(field)).map(({ name }) => name),
  )
  for (const field of variables) {
    if (names.has(field.name) && !isSecret(field)) field.spec = { ...field.spec, secret: true }
  }
}

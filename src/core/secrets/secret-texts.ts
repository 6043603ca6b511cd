import { type Resolved, valueIn } from '../resolve/outcome'
import { isGroup } from '../resolve/plan'
import { faultOf } from '../spec/fault'
import { rawText } from '../spec/raw-text'
import { passwordsIn } from './passwords'
import type { IsSecret } from './verdict'

/** The strings and numbers in a value, as far down as a message is likely to quote. */
function leavesOf(value: unknown, depth = 4): string[] {
  if (['string', 'number', 'bigint'].includes(typeof value)) return [String(value)]
  if (typeof value !== 'object' || !value || depth === 0 || ArrayBuffer.isView(value)) return []
  return Object.values(value).flatMap((inner) => leavesOf(inner, depth - 1))
}

/** A text, and what a program commonly turns it into. */
function formsOf(text: string): string[] {
  // Some runtimes have no `atob`, so it is looked up inside the `try`.
  const conversions = [(base64: string) => atob(base64), decodeURIComponent, encodeURIComponent]
  const converted = conversions.flatMap((convert) => {
    try {
      return text.length > 7 ? convert(text) : []
    } catch {
      return []
    }
  })
  return [...new Set([text, ...converted])].filter(Boolean)
}

/** The texts of a key that must not show: all of a secret, or else the passwords in it. */
export function secretTexts(resolved: Resolved, isSecret: IsSecret): string[] {
  const { plan, reading, outcome, members } = resolved
  if (isGroup(plan)) return members.flatMap((member) => secretTexts(member, isSecret))

  const value = outcome.status === 'invalid' ? faultOf(outcome.thrown).input : valueIn(outcome)
  const texts = [rawText(reading.raw ?? ''), ...leavesOf([value])]
  const choices = leavesOf(plan.spec.choices)
  if (isSecret(resolved)) {
    // Short choices, as of a KEY_ALGORITHM, are worth showing; a long one may be the secret itself.
    return [...texts, ...choices.filter(({ length }) => length > 8)].flatMap(formsOf)
  }
  return [...texts, ...choices]
    .flatMap(passwordsIn)
    .flatMap((password) => [password, ...password.split(',')])
    .flatMap(formsOf)
}

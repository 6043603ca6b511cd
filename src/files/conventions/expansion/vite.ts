import type { Scope } from '../types'
import { splice, unescapeDollars } from './dollars'

/** The innermost `${...}`, or a bare name. */
const REFERENCE = /(?<!\\)\$(?:\{(?<braced>[^{}]+)\}|(?<bare>[a-z_]\w*))/i
const NAME_AND_OPERAND = /^(?<name>.*?)(?::?(?<operator>[-+])(?<operand>.*))?$/s

/** Vite works from the left, and reads what it has put in. It takes a blank for unset. */
export function expandAsVite(written: string, scope: Scope): string {
  // A value that comes round again counts as unset, which ends a cycle.
  const seen = new Set<string>()
  let text = written
  for (let match = REFERENCE.exec(text); match; match = REFERENCE.exec(text)) {
    scope.spend(text)
    seen.add(text)
    const { braced, bare = '' } = match.groups ?? {}
    const { name = '', operator, operand } = NAME_AND_OPERAND.exec(braced ?? bare)?.groups ?? {}
    const value = scope.settled(name) ?? scope.inHand(name)
    const isUsable = value && !seen.has(value)
    let replacement: string | undefined
    if (operator === '+') replacement = value ? operand : ''
    else if (isUsable) replacement = value
    else replacement = value === '' ? (operand ?? '') : operand
    text = splice(text, match[0], replacement ?? scope.blankFor(match[0], name))
    // A copy of a file's value is taken as it is, even if that is not expanded yet.
    if (text === scope.inHand(name)) break
  }
  return unescapeDollars(text)
}

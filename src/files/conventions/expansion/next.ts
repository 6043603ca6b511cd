import type { Scope } from '../types'
import { splice, unescapeDollars } from './dollars'

/** Either brace may be missing, and a name may start with a digit. */
const REFERENCE = /^\$\{?(?<name>\w+)(?::-(?<fallback>[^}\\]*))?\}?/

function lastUnescapedDollar(text: string): number {
  let at = text.lastIndexOf('$')
  while (at > 0 && text[at - 1] === '\\') at = text.lastIndexOf('$', at - 1)
  return at
}

/** Next.js works from the right, reads what it has put in, and stops at a `$` that starts no reference. */
export function expandAsNext(written: string, scope: Scope): string {
  let text = written
  for (let at = lastUnescapedDollar(text); at !== -1; at = lastUnescapedDollar(text)) {
    scope.spend(text)
    const match = REFERENCE.exec(text.slice(at))
    if (!match) break
    const { name = '', fallback } = match.groups ?? {}
    // A fallback beats a variable of the same file.
    const settled = scope.settled(name)
    const value = settled || fallback || (scope.inHand(name) ?? settled ?? fallback)
    text = splice(text, match[0], value ?? scope.blankFor(match[0], name))
  }
  return unescapeDollars(text)
}

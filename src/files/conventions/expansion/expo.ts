import type { Scope } from '../types'
import { unescapeDollars } from './dollars'

const HEAD = /(?<backslash>\\)?\$\{?(?<name>[\w.]+)/
/** It may hold references of its own, one level deep. */
const FALLBACK = /(?::?-(?<fallback>(?:\$\{(?:\$\{[^{}]{0,200}\}|[^}]){0,200}\}|[^}])+))?/
/** Either brace may be missing, so `$A-b` is `A` with the fallback `b`. */
const REFERENCE = new RegExp(`${HEAD.source}${FALLBACK.source}\\}?`, 'g')

type Parts = Partial<Record<'backslash' | 'name' | 'fallback', string>>

function replaceReferences(text: string, scope: Scope, depth: number): string {
  scope.spend(text, depth)
  const expandInner = (inner: string) => replaceReferences(inner, scope, depth + 1)
  return text.replace(REFERENCE, (written, ...rest) => {
    const { backslash, name = '', fallback }: Parts = rest.at(-1)
    if (backslash) return written.slice(1)
    const settled = scope.settled(name)
    if (settled && settled === scope.inHand(name)) return settled
    const known = settled || scope.inHand(name)
    if (known && known !== text) return expandInner(known)
    if (fallback) return fallback.startsWith('$') ? expandInner(fallback) : fallback
    return (known ?? settled) === '' ? '' : scope.blankFor(written, name)
  })
}

/** Expo expands what it puts in, and takes a blank for unset. */
export function expandAsExpo(text: string, scope: Scope): string {
  const isOverridden = scope.settled(scope.name) !== undefined
  return unescapeDollars(isOverridden ? text : replaceReferences(text, scope, 0))
}

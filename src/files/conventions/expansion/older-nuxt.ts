import type { Scope } from '../types'
import { splice } from './dollars'

/** Either brace may be missing, and a colon counts as part of the name. */
const REFERENCE = /(?<before>.?)(?<written>\$\{?(?<name>[\w:]*)\}?)/g

/** `open` has the names whose values are being expanded. */
function replaceReferences(text: string, scope: Scope, open: string[]): string {
  let result = text
  for (const { groups } of text.matchAll(REFERENCE)) {
    scope.spend(result, open.length)
    const { before, written = '', name = '' } = groups ?? {}
    if (before === '\\') {
      result = splice(result, before + written, written)
    } else if (open.includes(name)) {
      result = scope.blankFor(written, name)
    } else {
      const value = scope.settled(name) ?? scope.inHand(name)
      if (value === undefined) continue
      result = splice(result, written, replaceReferences(value, scope, [...open, name]))
    }
  }
  return result
}

/** Before 4.6, Nuxt has no fallbacks, expands what it puts in, and keeps a reference to an unset name. */
export const expandAsOlderNuxt = (text: string, scope: Scope): string =>
  replaceReferences(text, scope, [])

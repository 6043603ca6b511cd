import type { Scope } from '../types'
import { splice } from './dollars'

/** The name may be missing, so that every dollar sign without a backslash goes. */
const REFERENCE = /(?<before>.?)(?<written>\$\{?(?<name>\w*)\}?)/g

function replaceReferences(text: string, scope: Scope, depth: number): string {
  let result = text
  for (const { groups } of text.matchAll(REFERENCE)) {
    scope.spend(result, depth)
    const { before, written = '', name = '' } = groups ?? {}
    if (before === '\\') {
      result = splice(result, before + written, written)
    } else {
      const value = scope.settled(name) ?? scope.asWritten(name) ?? scope.blankFor(written, name)
      result = splice(result, written, replaceReferences(value, scope, depth + 1))
    }
  }
  return result
}

/** Create React App has no fallbacks, and expands what it puts in. */
export const expandAsCra = (text: string, scope: Scope): string => replaceReferences(text, scope, 0)

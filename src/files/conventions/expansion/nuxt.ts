import type { Scope } from '../types'
import { type Forms, replaceForms } from './one-pass'

const FORMS: Forms = {
  bare: /^\$(?:\{(?=\w+$))?(?<name>\w+)/,
  braced: /^\$\{(?<name>\w+)(?:(?<colon>:?)-(?<fallback>.*))?\}$/s,
}

/** `open` has the names whose values are being expanded. */
function replaceReferences(text: string, scope: Scope, open: string[], depth: number): string {
  let hasCycle = false
  const result = replaceForms(text, { ...FORMS, scope, depth }, (written, parts) => {
    const { name = '', colon, fallback } = parts
    const isOpen = open.includes(name)
    const known = isOpen ? undefined : (scope.settled(name) ?? scope.inHand(name))
    const value = known && replaceReferences(known, scope, [...open, name], depth + 1)
    const isUnset = value === undefined || (colon === ':' && value === '')
    if (isUnset && fallback !== undefined) {
      return replaceReferences(fallback, scope, open, depth + 1)
    }
    hasCycle ||= isOpen
    return value ?? (isOpen ? scope.blankFor(written, name) : written)
  })
  return hasCycle ? '' : result
}

/** Nuxt expands what it puts in, and keeps a reference to an unset name. */
export const expandAsNuxt = (text: string, scope: Scope): string =>
  replaceReferences(text, scope, [], 0)

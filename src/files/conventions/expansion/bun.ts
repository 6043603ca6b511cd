import type { Scope } from '../types'
import { type Forms, replaceForms } from './one-pass'

const FORMS: Forms = {
  bare: /^\$(?<name>\w+)/,
  braced: /^\$\{(?<name>\w*)(?::-(?<fallback>.*))?\}$/s,
}

/** Bun does not read what it has put in. A blank counts as set. */
export const expandAsBun = (text: string, scope: Scope, depth = 0): string =>
  replaceForms(text, { ...FORMS, scope, depth }, (written, { name = '', fallback }) => {
    const value = scope.settled(name) ?? scope.inHand(name)
    if (value !== undefined) return value
    if (fallback !== undefined) return expandAsBun(fallback, scope, depth + 1)
    return scope.blankFor(written, name)
  })

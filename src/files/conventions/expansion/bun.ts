import type { Scope } from '../types'
import { bracedAtStart, inOnePass, PLAIN_DOLLAR } from './one-pass'

const BARE = /^\$(?<name>\w+)/
const BRACED = /^\$\{(?<name>\w*)(?::-(?<fallback>.*))?\}$/s

/** Bun does not read what it has put in. A blank counts as set. */
export const expandAsBun = (text: string, scope: Scope, depth = 0): string =>
  inOnePass(text, { start: /\\?\$/, scope, depth }, (rest) => {
    if (rest.startsWith('\\')) return { written: '\\$', value: '$' }
    const match = BARE.exec(rest) ?? BRACED.exec(bracedAtStart(rest))
    if (!match) return PLAIN_DOLLAR
    const [written] = match
    const { name = '', fallback } = match.groups ?? {}
    const value = scope.settled(name) ?? scope.inHand(name)
    if (value !== undefined) return { written, value }
    if (fallback !== undefined) return { written, value: expandAsBun(fallback, scope, depth + 1) }
    return { written, value: scope.blankFor(written, name) }
  })

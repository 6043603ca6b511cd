import type { Scope } from '../types'
import { bracedAtStart, inOnePass, PLAIN_DOLLAR } from './one-pass'

const BARE = /^\$(?:\{(?=\w+$))?(?<name>\w+)/
const BRACED = /^\$\{(?<name>\w+)(?:(?<colon>:?)-(?<fallback>.*))?\}$/s

/** `open` has the names whose values are being expanded. */
function replaceReferences(text: string, scope: Scope, open: string[], depth: number): string {
  let hasCycle = false
  const result = inOnePass(text, { start: /\\?\$/, scope, depth }, (rest) => {
    if (rest.startsWith('\\')) return { written: '\\$', value: '$' }
    const match = BARE.exec(rest) ?? BRACED.exec(bracedAtStart(rest))
    if (!match) return PLAIN_DOLLAR
    const [written] = match
    const { name = '', colon, fallback } = match.groups ?? {}
    const isOpen = open.includes(name)
    const known = isOpen ? undefined : (scope.settled(name) ?? scope.inHand(name))
    const value = known && replaceReferences(known, scope, [...open, name], depth + 1)
    const isUnset = value === undefined || (colon === ':' && value === '')
    if (isUnset && fallback !== undefined) {
      return { written, value: replaceReferences(fallback, scope, open, depth + 1) }
    }
    hasCycle ||= isOpen
    return { written, value: value ?? (isOpen ? scope.blankFor(written, name) : written) }
  })
  return hasCycle ? '' : result
}

/** Nuxt expands what it puts in, and keeps a reference to an unset name. */
export const expandAsNuxt = (text: string, scope: Scope): string =>
  replaceReferences(text, scope, [], 0)

import type { Scope } from '../types'

/** What stands at a dollar sign, and what takes its place. */
export interface Replacement {
  written: string
  value: string
}

/** It bounds the search for each closing brace. */
const MAX_REFERENCE_LENGTH = 5000

/** A dollar sign that starts no reference. */
export const PLAIN_DOLLAR: Replacement = { written: '$', value: '$' }

/** Replaces what `start` finds, from the left. `replace` gets the text from that place on. */
export function inOnePass(
  text: string,
  { start, scope, depth }: { start: RegExp; scope: Scope; depth: number },
  replace: (rest: string) => Replacement,
): string {
  scope.spend(text, depth)
  let result = ''
  let rest = text
  for (let at = rest.search(start); at !== -1; at = rest.search(start)) {
    const { written, value } = replace(rest.slice(at))
    scope.spend(written + value)
    result += rest.slice(0, at) + value
    rest = rest.slice(at + written.length)
  }
  return result + rest
}

/** The `${...}` that `text` starts with, up to the brace that matches, or else an empty string. */
export function bracedAtStart(text: string): string {
  if (!text.startsWith('${')) return ''
  let depth = 0
  for (let at = 1; at < Math.min(text.length, MAX_REFERENCE_LENGTH); at++) {
    if (text[at] === '{') depth++
    if (text[at] === '}') depth--
    if (depth === 0) return text.slice(0, at + 1)
  }
  return ''
}

/** The two forms of a reference, for a tool that writes a dollar sign as `\$`. */
export interface Forms {
  bare: RegExp
  braced: RegExp
}

/** Replaces each reference by `valueFor` it, and each `\$` by a dollar sign. */
export const replaceForms = (
  text: string,
  { bare, braced, ...pass }: Forms & { scope: Scope; depth: number },
  valueFor: (written: string, parts: Partial<Record<string, string>>) => string,
): string =>
  inOnePass(text, { ...pass, start: /\\?\$/ }, (rest) => {
    if (rest.startsWith('\\')) return { written: '\\$', value: '$' }
    const match = bare.exec(rest) ?? braced.exec(bracedAtStart(rest))
    if (!match) return PLAIN_DOLLAR
    return { written: match[0], value: valueFor(match[0], match.groups ?? {}) }
  })

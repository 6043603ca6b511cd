import type { Scope } from '../types'
import { bracedAtStart, inOnePass, PLAIN_DOLLAR } from './one-pass'

const BARE = /^\$(?<name>[a-z_]\w*)/i
const BRACED = /^\$\{(?<name>[a-z_]\w*)(?:(?<colon>:?)(?<operator>[-+?])(?<operand>.*))?\}$/is

/** The reference at the start of `text`. Braces around anything else are a mistake. */
function matchReference(text: string, scope: Scope): RegExpExecArray | null {
  if (!text.startsWith('${')) return BARE.exec(text)
  const match = BRACED.exec(bracedAtStart(text) || text.slice(0, text.indexOf('}') + 1))
  return match ?? scope.refuse('has a ${ that is no valid reference. Write $$ for a dollar')
}

function substitute(match: RegExpExecArray, scope: Scope, depth: number): string {
  const { name = '', colon, operator, operand = '' } = match.groups ?? {}
  const value = scope.settled(name) ?? scope.inHand(name)
  const isSet = value !== undefined && !(colon && value === '')
  const expandOperand = () => expandAsCompose(operand, scope, depth + 1)
  if (operator === '+') return isSet ? expandOperand() : ''
  if (isSet) return value
  if (operator === '-') return expandOperand()
  if (operator === '?') scope.refuse(`needs ${name}, which is not set`)
  return scope.blankFor(match[0], name)
}

/** Compose has the shell's operators, and `$$` for a dollar. It does not read what it has put in. */
export const expandAsCompose = (text: string, scope: Scope, depth = 0): string =>
  inOnePass(text, { start: /\$/, scope, depth }, (rest) => {
    if (rest.startsWith('$$')) return { written: '$$', value: '$' }
    const match = matchReference(rest, scope)
    return match ? { written: match[0], value: substitute(match, scope, depth) } : PLAIN_DOLLAR
  })

// Puts a simple pattern into words. It says nothing of one that words would not make clearer.
import type { AST } from '@eslint-community/regexpp'

const MAX_PARTS = 4
const MAX_SYMBOLS = 3
const MAX_RANGE = 26

function charactersFrom(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at))
}

const DIGITS = '0123456789'
const LOWER = 'abcdefghijklmnopqrstuvwxyz'
const UPPER = LOWER.toUpperCase()

/** The kinds of character that have a name, the widest first. */
const KINDS = [
  { noun: 'letter', members: LOWER + UPPER },
  { noun: 'lower-case letter', members: LOWER },
  { noun: 'upper-case letter', members: UPPER },
  { noun: 'hex digit', members: `${DIGITS}abcdefABCDEF` },
  { noun: 'lower-case hex digit', members: `${DIGITS}abcdef` },
  { noun: 'upper-case hex digit', members: `${DIGITS}ABCDEF` },
  { noun: 'digit', members: DIGITS },
]
/** Printable ASCII that is no letter or digit. */
const SYMBOL = /^[ -/:-@[-`{-~]$/

/** The characters that a node matches, if they are few enough to list. */
function charactersOf(node: AST.Node): string[] | undefined {
  switch (node.type) {
    case 'Character':
      return [String.fromCodePoint(node.value)]
    case 'CharacterClassRange':
      return node.max.value - node.min.value < MAX_RANGE
        ? charactersFrom(node.min.value, node.max.value)
        : undefined
    case 'CharacterSet':
      if (node.kind === 'digit' && !node.negate) return [...DIGITS]
      return node.kind === 'word' && !node.negate ? [...LOWER, ...UPPER, ...DIGITS, '_'] : undefined
    case 'CharacterClass': {
      const parts = node.elements.map(charactersOf)
      return !node.negate && parts.every((part) => part !== undefined) ? parts.flat() : undefined
    }
    default:
      return undefined
  }
}

const isAnyCharacter = (node: AST.Node) => node.type === 'CharacterSet' && node.kind === 'any'

/** Such as `letters, digits or "-"`. */
function kindsOf(node: AST.Node, ending: '' | 's', ignoresCase: boolean): string | undefined {
  if (isAnyCharacter(node)) return `character${ending}`
  const listed = charactersOf(node) ?? []
  const left = new Set(
    ignoresCase ? listed.flatMap((one) => [one.toLowerCase(), one.toUpperCase()]) : listed,
  )
  const names: string[] = []
  for (const { noun, members } of KINDS) {
    if (![...members].every((member) => left.has(member))) continue
    names.push(noun + ending)
    for (const member of members) left.delete(member)
  }
  if (left.size > MAX_SYMBOLS || ![...left].every((one) => SYMBOL.test(one))) return undefined
  names.push(...[...left].map((symbol) => `"${symbol}"`))
  const last = names.pop()
  return names.length > 0 ? `${names.join(', ')} or ${last}` : last
}

function amountOf(min: number, max: number): string {
  if (min === max) return String(min)
  if (max !== Infinity) return min === 0 ? `at most ${max}` : `${min} to ${max}`
  return min === 0 ? 'any number of' : `${min} or more`
}

/** A run of fixed characters, or one element with its count. */
type Part = string | { element: AST.Node; min: number; max: number }

function partsOf(elements: AST.Element[]): Part[] {
  const parts: Part[] = []
  for (const element of elements) {
    if (element.type === 'Character') {
      const before = typeof parts.at(-1) === 'string' ? parts.pop() : ''
      parts.push(before + String.fromCodePoint(element.value))
    } else {
      parts.push(element.type === 'Quantifier' ? element : { element, min: 1, max: 1 })
    }
  }
  return parts
}

function wordsFor(part: Part, ignoresCase: boolean): string | undefined {
  if (typeof part === 'string') {
    const isPlain = /^[ -~]+$/.test(part) && !(ignoresCase && /[a-z]/i.test(part))
    return isPlain ? `"${part}"` : undefined
  }
  const { element, min, max } = part
  const kinds = kindsOf(element, max === 1 ? '' : 's', ignoresCase)
  return kinds && `${amountOf(min, max)} ${kinds}`
}

const isEdge = (element: AST.Element | undefined, kind: 'start' | 'end') =>
  element?.type === 'Assertion' && element.kind === kind

const isAnything = (part: Part | undefined) =>
  typeof part === 'object' &&
  isAnyCharacter(part.element) &&
  part.min === 0 &&
  part.max === Infinity

/**
 * Whether a part is as long as it says. Beside an open end, `\d{2,4}` would also let five digits
 * pass.
 */
const isFixed = (part: Part | undefined) => typeof part !== 'object' || part.min === part.max

/**
 * The parts between the anchors, and at which ends of the text they must stand. `.*` undoes an
 * anchor.
 */
function sequenceOf(elements: AST.Element[]) {
  const hasStart = isEdge(elements[0], 'start')
  const hasEnd = isEdge(elements.at(-1), 'end')
  const all = partsOf(elements.slice(hasStart ? 1 : 0, hasEnd ? -1 : undefined))
  const [isOpenBefore, isOpenAfter] = [isAnything(all[0]), isAnything(all.at(-1))]
  return {
    parts: all.slice(isOpenBefore ? 1 : 0, isOpenAfter ? -1 : undefined),
    isAtStart: hasStart && !isOpenBefore,
    isAtEnd: hasEnd && !isOpenAfter,
  }
}

function describe({ pattern, flags }: AST.RegExpLiteral): string | undefined {
  const [only, other] = pattern.alternatives
  if (!only || other || flags.multiline || flags.sticky) return undefined
  const { parts, isAtStart, isAtEnd } = sequenceOf(only.elements)
  const words = parts.map((part) => wordsFor(part, flags.ignoreCase))
  if (parts.length === 0 || parts.length > MAX_PARTS || words.includes(undefined)) return undefined
  const text = words.join(', then ')
  if (isAtStart && isAtEnd)
    return parts.every((part) => typeof part === 'string') ? undefined : text
  if (isAtStart) return isFixed(parts.at(-1)) ? `starts with ${text}` : undefined
  return isAtEnd && isFixed(parts[0]) ? `ends with ${text}` : undefined
}

/** Words for a pattern that is written as `/source/flags`, if it is simple enough. */
export async function patternInWords(literal: string): Promise<string | undefined> {
  const { parseRegExpLiteral } = await import('@eslint-community/regexpp')
  try {
    return describe(parseRegExpLiteral(literal))
  } catch {
    // A user's validator may have an option `pattern` that is no regular expression.
    return undefined
  }
}

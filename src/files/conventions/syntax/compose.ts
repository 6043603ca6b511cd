import { EnvFileError } from '../../error'
import { countLineBreaks, endOfLine } from '../../read-value'
import { isBase64Ending } from '../../tokenize'
import type { Syntax } from '../types'
import { firstClosingQuote } from './quotes'

const BLANK_OR_COMMENT = /\s+|#[^\n]*/y
/** A name alone on its line is left to the process. */
const HEAD = /(?:export[ \t]+)?(?<name>[\w.[\]-]*)[^\S\n]*(?:(?<sign>[=:])[^\S\n]*|(?=\n|$))/y

// biome-ignore format: a table
const ESCAPES: Record<string, string> = {
  a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\', '"': '"',
  // Expansion makes one dollar sign of these two.
  $: '$$',
}

/** The text between quotes, with its escapes read. In single quotes, only the quote has one. */
const unescaped = (inside: string, quote: string) =>
  inside.replace(/\\(.)/gs, (pair, char: string) => {
    if (quote === '"') return ESCAPES[char] ?? pair
    return char === quote ? char : pair
  })

/** The value at `start`, and where it ends. There is none if its quote never closes. */
function readValue(text: string, start: number) {
  const quote = text.charAt(start)
  if (quote !== '"' && quote !== "'") {
    const end = endOfLine(text, start)
    const [beforeComment = ''] = text.slice(start, end).split(' #', 1)
    return { value: beforeComment.trimEnd(), quote: '', end }
  }
  const close = firstClosingQuote(text, start)
  if (close === undefined) return undefined
  return { value: unescaped(text.slice(start + 1, close), quote), quote, end: close + 1 }
}

function matchAt(pattern: RegExp, text: string, at: number) {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** Compose reads escapes, takes a comment only after a space, and refuses what it cannot read. */
export const readAsCompose: Syntax = (text, visitor, { file }) => {
  let at = 0
  let line = 1
  function moveTo(end: number): void {
    line += countLineBreaks(text, at, end)
    at = end
  }
  function refuse(cause: string): never {
    throw new EnvFileError(`Compose refuses this line: ${cause}`, { file, line })
  }

  while (at < text.length) {
    const skipped = matchAt(BLANK_OR_COMMENT, text, at)
    const head = skipped ?? matchAt(HEAD, text, at) ?? refuse('write NAME=value')
    moveTo(at + head[0].length)
    const { name = '', sign } = head.groups ?? {}
    if (name && !sign) visitor.inherit?.(name, line)
    if (!sign) continue

    const { value, quote, end } = readValue(text, at) ?? refuse('its quote never closes')
    const firstLine = line
    if (quote === '' && /^#(\s|$)/.test(value)) visitor.warn('kept-comment', line, name)
    moveTo(end)
    if (name === '' || isBase64Ending(name, value, false)) visitor.warn('junk-line', firstLine)
    else visitor.assign({ name, value, line: firstLine, endLine: line, quote, isFragment: false })
  }
}

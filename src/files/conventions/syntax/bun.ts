import { countLineBreaks, endOfLine, readBare, type ValueReader } from '../../read-value'
import { tokenize } from '../../tokenize'
import type { Syntax } from '../types'
import { firstClosingQuote } from './quotes'

/** The quote may stand on a later line. */
const OPENING = /\s*(?<quote>["'`])/y
const LINE_BREAKS: Record<string, string> = { '\\n': '\n', '\\r': '\r' }

/** Bun ends a value at its first closing quote, and drops the rest of that line. */
const readValue: ValueReader = (text, start, lineEnd) => {
  OPENING.lastIndex = start
  const quote = OPENING.exec(text)?.groups?.quote
  const open = OPENING.lastIndex - 1
  const close = quote && firstClosingQuote(text, open)
  if (!quote || !close) {
    // In `"C:\dir\"`, dotenv finds a closing quote and Bun does not.
    const bare = readBare(text, start, lineEnd)
    if (bare.quote === '') return bare
    const value = bare.quote + bare.value + bare.quote
    return { ...bare, value, quote: '', oddities: ['unclosed-quote'] }
  }

  const inside = text.slice(open + 1, close)
  const end = endOfLine(text, close)
  const isCutShort = /^\s*[^\s#]/.test(text.slice(close + 1, end))
  return {
    value: quote === '"' ? inside.replace(/\\./gs, (pair) => LINE_BREAKS[pair] ?? pair) : inside,
    quote,
    oddities: isCutShort ? ['cut-at-quote'] : [],
    furtherLines: countLineBreaks(text, start, close),
    lineEnd: end,
  }
}

/** Bun's lines are dotenv's, but for its quotes. */
export const readAsBun: Syntax = (text, visitor) => tokenize(text, visitor, { readValue })

// Masks in a text whatever a search finds there.
import { MASK } from './mask'
import type { Search } from './search'

/** A stretch of text, up to but without `end`. */
export interface Span {
  start: number
  end: number
}

const JSON_LINE = /(?<=^|\n)([{[][^\n]*[}\]])(?=\r?\n|$)/
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/** Where the needles stand, in order. Those that overlap make one span. */
export function spansIn(text: string, search: Search): Span[] {
  const spans: Span[] = []
  for (const { start, needle } of search.findIn(text)) {
    const end = start + needle.length
    const last = spans.at(-1)
    if (last && start < last.end) last.end = Math.max(last.end, end)
    else spans.push({ start, end })
  }
  return spans
}

function maskSpans(text: string, spans: Span[]): string {
  let masked = ''
  let copiedUpTo = 0
  for (const { start, end } of spans) {
    masked += text.slice(copiedUpTo, start) + MASK
    copiedUpTo = end
  }
  return masked + text.slice(copiedUpTo)
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Masks each string and number of JSON that a span touches, and leaves the punctuation. */
function maskTokens(json: string, spans: Span[], search: Search): string {
  let next = 0
  return json.replace(STRING_OR_NUMBER, (token, start: number) => {
    while ((spans[next]?.end ?? Infinity) <= start) next++
    const span = spans[next]
    if (!span || span.start >= start + token.length) return token
    const isInsideQuotes = span.start > start && span.end < start + token.length
    const masked = maskSpans(token, spansIn(token, search))
    return isInsideQuotes && isJson(masked) ? masked : `"${MASK}"`
  })
}

function maskBlock(block: string, search: Search): string {
  const spans = spansIn(block, search)
  if (spans.length === 0) return block
  const masked = maskSpans(block, spans)
  // A secret may be a number, have quotes of its own, or start in the middle of an escape.
  const hasBrokenJson = masked !== MASK && !isJson(masked) && isJson(block)
  return hasBrokenJson ? maskTokens(block, spans, search) : masked
}

/** A text with a mask wherever a needle stands. A line of JSON stays one. */
export function maskFound(text: string, search: Search): string {
  const blocks = text.split(JSON_LINE)
  return blocks.map((block) => maskBlock(block, search)).join('')
}

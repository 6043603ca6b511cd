// Masks in a text whatever a search finds there.
import { jsonIn } from './formats'
import { MASK } from './mask'
import type { Search } from './search'

/** A stretch of text, up to but without `end`. */
export interface Span {
  start: number
  end: number
}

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

function replaceSpans(text: string, spans: Span[], replace: (part: string) => string): string {
  let result = ''
  let copiedUpTo = 0
  for (const { start, end } of spans) {
    result += text.slice(copiedUpTo, start) + replace(text.slice(start, end))
    copiedUpTo = end
  }
  return result + text.slice(copiedUpTo)
}

const maskSpans = (text: string, spans: Span[]) => replaceSpans(text, spans, () => MASK)

/** Masks each string and number of JSON that a span touches, and leaves the punctuation. */
function maskTokens(json: string, spans: Span[], search: Search): string {
  let next = 0
  return json.replace(STRING_OR_NUMBER, (token, start: number) => {
    while ((spans[next]?.end ?? Infinity) <= start) next++
    const span = spans[next]
    if (!span || span.start >= start + token.length) return token
    const isInsideQuotes = span.start > start && span.end < start + token.length
    const masked = maskSpans(token, spansIn(token, search))
    return isInsideQuotes && jsonIn(`[${masked}]`) ? masked : `"${MASK}"`
  })
}

function maskLines(lines: string, search: Search): string {
  const spans = spansIn(lines, search)
  const masked = maskSpans(lines, spans)
  // A secret may be a number, have quotes of its own, or start in the middle of an escape.
  const hasBrokenJson = masked.trim() !== MASK && !jsonIn(masked) && jsonIn(lines)
  return hasBrokenJson ? maskTokens(lines, spans, search) : masked
}

/** The spans, each widened to whole lines. Those that then overlap are one. */
function linesAround(text: string, spans: Span[]): Span[] {
  const widened: Span[] = []
  for (const span of spans) {
    const last = widened.at(-1)
    if (last && span.end <= last.end) continue
    const lineBreak = text.indexOf('\n', span.end - 1)
    const end = lineBreak === -1 ? text.length : lineBreak + 1
    if (last && span.start < last.end) last.end = end
    else widened.push({ start: text.slice(0, span.start).lastIndexOf('\n') + 1, end })
  }
  return widened
}

/** A text with a mask for each of the `spans` that a search finds in it. A line of JSON stays one. */
export function maskFound(text: string, search: Search, spans = spansIn(text, search)): string {
  return replaceSpans(text, linesAround(text, spans), (lines) => maskLines(lines, search))
}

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

function replaceSpans<S extends Span>(text: string, spans: S[], replace: (span: S) => string) {
  let result = ''
  let copiedUpTo = 0
  for (const span of spans) {
    result += text.slice(copiedUpTo, span.start) + replace(span)
    copiedUpTo = span.end
  }
  return result + text.slice(copiedUpTo)
}

const maskSpans = (text: string, spans: Span[]) => replaceSpans(text, spans, () => MASK)

/** A span as it lies in the part of its text that starts at `offset`. */
export const seenFrom = (offset: number, { start, end }: Span): Span => ({
  start: start - offset,
  end: end - offset,
})

/** Masks each string and number of JSON that a span touches, and leaves the punctuation and the keys. */
function maskTokens(json: string, spans: Span[], search: Search): string {
  let next = 0
  return json.replace(STRING_OR_NUMBER, (token, start: number) => {
    while ((spans[next]?.end ?? Infinity) <= start) next++
    const span = spans[next]
    if (!span || span.start >= start + token.length) return token
    const isInsideQuotes = span.start > start && span.end < start + token.length
    const isKey = json[start + token.length] === ':'
    const masked = maskSpans(token, spansIn(token, search))
    return (isInsideQuotes || isKey) && jsonIn(`[${masked}]`) ? masked : `"${MASK}"`
  })
}

function maskLines(lines: string, spans: Span[], search: Search): string {
  const masked = maskSpans(lines, spans)
  // A secret may be a number, have quotes of its own, or start in the middle of an escape.
  const hasBrokenJson = masked.trim() !== MASK && !jsonIn(masked) && jsonIn(lines)
  return hasBrokenJson ? maskTokens(lines, spans, search) : masked
}

/** The lines that have spans, each with its own. A span across lines keeps them together. */
function linesAround(text: string, spans: Span[]): (Span & { inside: Span[] })[] {
  const found: (Span & { inside: Span[] })[] = []
  for (const span of spans) {
    let lines = found.at(-1)
    if (!lines || span.start >= lines.end) {
      const start = text.slice(0, span.start).lastIndexOf('\n') + 1
      lines = { start, end: start, inside: [] }
      found.push(lines)
    }
    if (span.end > lines.end) {
      const lineBreak = text.indexOf('\n', span.end - 1)
      lines.end = lineBreak === -1 ? text.length : lineBreak + 1
    }
    lines.inside.push(seenFrom(lines.start, span))
  }
  return found
}

/** A text with a mask for each of the `spans` that a search finds in it. A line of JSON stays one. */
export function maskFound(text: string, search: Search, spans = spansIn(text, search)): string {
  return replaceSpans(text, linesAround(text, spans), ({ start, end, inside }) => {
    return maskLines(text.slice(start, end), inside, search)
  })
}

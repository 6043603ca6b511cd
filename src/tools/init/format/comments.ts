// The parser keeps no comments. They are found between nodes, where no string can look like one.
import type { Node } from '@babel/types'
import type { Span } from '../../scan/syntax'
import { spanOf } from '../module-editor'

const COMMENT = /\/\/[^\r\n]*|\/\*.*?\*\//gs
const COMMENT_OR_BLANK_LINES = new RegExp(`${COMMENT.source}|\\n(?:[ \\t\\r]*\\n)+`, 'gs')

/** Something in a list, with the comments that belong to it. */
export interface Commented<T> {
  item: T
  /** Comments on lines of their own. An empty one stands for a blank line. */
  above: string[]
  /** Comments after it on its line. */
  beside: string[]
}

export const commentsIn = (gap: string): string[] => gap.match(COMMENT) ?? []

export const withoutComments = (gap: string): string => gap.replace(COMMENT, '')

/** The comments and the blank lines between two nodes. */
export function linesIn(gap: string): string[] {
  return (gap.match(COMMENT_OR_BLANK_LINES) ?? []).map((found) => found.trim())
}

/** Parts a gap into the comments that end the line before it, and the lines that follow. */
export function splitGap(gap: string): { beside: string[]; above: string[] } {
  const lineEnd = gap.replace(COMMENT, (comment) => ' '.repeat(comment.length)).indexOf('\n')
  const at = Math.max(lineEnd, 0)
  return { beside: commentsIn(gap.slice(0, at)), above: linesIn(gap.slice(at)) }
}

/** The nodes of a list that fills `span`, each with its comments, and the comments after the last. */
export function withComments<N extends Node>(
  text: string,
  nodes: N[],
  span: Span,
): { items: Commented<N>[]; below: string[] } {
  const items: Commented<N>[] = []
  let gapStart = span.start
  function linesUpTo(end: number): string[] {
    const gap = text.slice(gapStart, end)
    const previous = items.at(-1)
    if (!previous) return linesIn(gap).filter((line, index) => index > 0 || line !== '')
    const { beside, above } = splitGap(gap)
    previous.beside = beside
    return above
  }

  for (const item of nodes) {
    items.push({ item, above: linesUpTo(spanOf(item).start), beside: [] })
    gapStart = spanOf(item).end
  }
  const below = linesUpTo(span.end)
  return { items, below: below.at(-1) === '' ? below.slice(0, -1) : below }
}

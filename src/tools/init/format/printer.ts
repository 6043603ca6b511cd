import type { Node } from '@babel/types'
import type { Span } from '../../scan/syntax'
import { splitLines } from '../../text/lines'
import { withComments } from './comments'
import { aside, type Doc, group, hardLine, ifBroken, indent, join, line, softLine } from './doc'
import type { Style } from './style'

/** What the layout of each kind of node works with. */
export interface Printer {
  text: string
  style: Style
  print(node: Node): Doc
}

/** Nodes between brackets, with commas between them. */
export interface List {
  nodes: Node[]
  /** All of it, but for the brackets. */
  inside: Span
  brackets: '()' | '[]' | '{}'
  isForced?: boolean
}

/** A comment. The stars of a doc comment line up under its new indentation. */
export function printComment(comment: string): Doc {
  const [first = '', ...rest] = splitLines(comment).map((one) => one.trim())
  if (!rest.every((one) => one.startsWith('*'))) return comment
  return join([first, ...rest.map((one) => ` ${one}`)], hardLine)
}

/** A list on one line, or with a line for each member. It keeps its comments and its blank lines. */
export function printList({ nodes, inside, brackets, isForced }: List, printer: Printer): Doc {
  const { text, style, print } = printer
  const { items, below } = withComments(text, nodes, inside)
  if (items.length === 0 && below.length === 0) return brackets

  const lastComma = brackets === '()' ? style.lastArgumentComma : style.lastComma
  const members = items.map(({ item, above, beside }, index): Doc => {
    const mayHaveComma = item.type !== 'RestElement'
    return [
      above.map((one) => (one === '' ? softLine : [printComment(one), hardLine])),
      print(item),
      index < items.length - 1 ? ',' : ifBroken(mayHaveComma ? lastComma : ''),
      beside.map((comment) => aside(` ${comment}`)),
    ]
  })
  const padding = brackets === '{}' && style.hasSpaceInBraces ? line : softLine
  const body = indent(padding, join([...members, ...below.map(printComment)], line))
  const [open = '', close = ''] = brackets
  return group([open, body, padding, close], isForced || below.length > 0)
}

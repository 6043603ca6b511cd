import type { Node } from '@babel/types'
import { splitLines } from '../../text/lines'
import { spanOf } from '../module-editor'
import { type Doc, hardLine, indent, join } from './doc'

const marginOf = (line: string) => line.length - line.trimStart().length

/** Whether a string may run on into the next line, whose indentation is then part of its value. */
const continuesString = (line: string) => line.endsWith('\\') || line.split('`').length % 2 === 0

/** A node with its own line breaks, moved to the indentation at which it now stands. */
export function printAsWritten(node: Node, text: string): Doc {
  const code = text.slice(spanOf(node).start, spanOf(node).end)
  const [first = '', ...rest] = splitLines(code)
  if (rest.length === 0 || [first, ...rest].some(continuesString)) return code

  const margin = Math.min(...rest.filter((line) => line.trim() !== '').map(marginOf))
  const lines = join([first, ...rest.map((line) => line.slice(margin))], hardLine)
  const endsAtItsMargin = /^[)\]}]/.test(rest.at(-1)?.slice(margin) ?? '')
  return endsAtItsMargin ? lines : indent(lines)
}

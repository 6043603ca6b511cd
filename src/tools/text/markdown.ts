import { printable } from '../../core/text/printable'
import { splitLines } from './lines'

const INLINE_MARKUP = /[\\`*[\]|~$]/g
/** An underscore inside a word, as in `API_URL`, is no emphasis. */
const UNDERSCORE_AT_WORD_EDGE = /(?<![a-z\d])_|_(?![a-z\d])/gi
const HEADING_OR_LIST_MARK = /^[#+-]/

const escapeLine = (line: string) =>
  printable(line)
    .replace(INLINE_MARKUP, '\\$&')
    .replace(UNDERSCORE_AT_WORD_EDGE, '\\$&')
    .replace(HEADING_OR_LIST_MARK, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')

/** Text that stays text in a Markdown paragraph or table cell. */
export const markdownText = (text: string): string => splitLines(text).map(escapeLine).join('<br>')

/** A code span that stays one in a table cell. What no code span can hold there is written as text. */
export function markdownCode(text: string): string {
  const breaksSpan = ['`', '<', '\\|'].some((part) => text.includes(part))
  if (breaksSpan) return markdownText(printable(text))
  const code = printable(text || '""').replaceAll('|', '\\|')
  return `\`${code}\``
}

/** A table. Its cells must be Markdown already. */
export function markdownTable(header: string[], rows: string[][]): string {
  const divider = header.map(() => '---')
  return [header, divider, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

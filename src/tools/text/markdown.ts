import { printable } from '../../core/text/printable'
import { splitLines } from './lines'

/** Text that stays text in a Markdown paragraph or table cell. */
export const markdownText = (text: string): string =>
  splitLines(text)
    .map((line) =>
      printable(line)
        .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])|^[#+-]/gi, '\\$&')
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('>', '&gt;'),
    )
    .join('<br>')

/** A code span that stays one in a table cell. What no code span can hold there is written as text. */
export function markdownCode(text: string): string {
  if (/[`<]|\\\|/.test(text)) return markdownText(printable(text))
  return `\`${printable(text || '""').replaceAll('|', '\\|')}\``
}

/** A table. Its cells must be Markdown already. */
export const markdownTable = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

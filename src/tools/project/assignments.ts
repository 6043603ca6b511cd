import { type Assignment, tokenize } from '../../files/tokenize'
import { splitLines } from '../text/lines'

/** The assignments of a template by their first line, those that are commented out too. */
export function assignmentsIn(
  text: string,
  sections?: boolean,
): Map<number, Assignment & { isActive: boolean }> {
  const found = new Map<number, Assignment & { isActive: boolean }>()
  tokenize(text, sections, {
    warn() {},
    assign: (one) => one.isFragment || found.set(one.line, { ...one, isActive: true }),
  })
  const lines = splitLines(text)
  for (let line = 1; line <= lines.length; line = (found.get(line)?.endLine ?? line) + 1) {
    const disabled = /^\s*#+ *((?:export )?[\w.-]+=.*)/.exec(lines[line - 1] as string)?.[1]
    if (disabled)
      tokenize(disabled, false, {
        warn() {},
        assign: (one) =>
          one.isFragment || found.set(line, { ...one, line, endLine: line, isActive: false }),
      })
  }
  return found
}

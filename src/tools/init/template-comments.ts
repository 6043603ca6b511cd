import type { EnvFile } from '../audit/types'
import { MARK } from '../generate/example'
import { assignmentsIn } from '../project/assignments'
import { splitLines } from '../text/lines'
import { descriptionIn } from './description'

const COMMENT = /^\s*(?<marks>#+)(?<text>.*)/
/** So many `#` draw a line, with or without a title in it. */
const MARKS_OF_BANNER = 4

/** The text of the comments that end `lines`, up to a blank line or a heading such as `## Mail`. */
function lastComments(lines: string[]): string[] {
  const comments: string[] = []
  let usualMarks: number | undefined
  for (const line of lines.toReversed()) {
    // What `generate example` says of the type stands between a variable and its description.
    if (line.startsWith(MARK)) continue
    const { marks, text } = COMMENT.exec(line)?.groups ?? {}
    if (marks === undefined || text === undefined) break
    usualMarks ??= marks.length
    if (marks.length > usualMarks || marks.length >= MARKS_OF_BANNER) break
    comments.unshift(text.trim())
  }
  return comments
}

/** The descriptions that the comments of some templates give their variables. The first one counts. */
export function descriptionsIn(templates: EnvFile[], sections?: boolean): Map<string, string> {
  const descriptions = new Map<string, string>()
  for (const { text } of templates) {
    const lines = splitLines(text)
    let previousEnd = 0
    for (const { name, line, endLine, isActive } of assignmentsIn(text, sections).values()) {
      if (!isActive) continue
      const description = descriptionIn(lastComments(lines.slice(previousEnd, line - 1)), name)
      if (description && !descriptions.has(name)) descriptions.set(name, description)
      previousEnd = endLine
    }
  }
  return descriptions
}

import { type Assignment, tokenize } from '../../files/tokenize'
import { splitLines } from '../text/lines'

/** An assignment in an env file, which may be commented out. */
export interface ListedAssignment extends Assignment {
  isActive: boolean
}

const COMMENTED_OUT = /^\s*#+ *(?<assignment>(?:export )?[\w.-]+=.*)/

function activeAssignments(text: string, sections?: boolean): Assignment[] {
  const assignments: Assignment[] = []
  tokenize(text, { assign: (assignment) => assignments.push(assignment), warn() {} }, { sections })
  return assignments.filter(({ isFragment }) => !isFragment)
}

/** The assignments of a template by their first line, those that are commented out too. */
export function assignmentsIn(text: string, sections?: boolean): Map<number, ListedAssignment> {
  const byLine = new Map<number, ListedAssignment>()
  for (const assignment of activeAssignments(text, sections)) {
    byLine.set(assignment.line, { ...assignment, isActive: true })
  }
  const lines = splitLines(text)
  let line = 1
  while (line <= lines.length) {
    const commented = COMMENTED_OUT.exec(lines[line - 1] ?? '')?.groups?.assignment
    const [assignment] = commented ? activeAssignments(commented) : []
    if (assignment) byLine.set(line, { ...assignment, line, endLine: line, isActive: false })
    // A `#` inside a value of several lines starts no comment.
    const endLine = byLine.get(line)?.endLine ?? line
    line = endLine + 1
  }
  return byLine
}

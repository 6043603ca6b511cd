import * as util from 'node:util'
import { looksRandom } from '../../../core/secrets/random'
import { type Assignment, tokenize, type Visitor } from '../../tokenize'
import type { Syntax } from '../types'

/** Each line that starts as an assignment does, even where dotenv takes it for part of a value. */
function assignmentLinesIn(text: string): Map<string, Assignment> {
  const found = new Map<string, Assignment>()
  for (const [index, written] of text.split('\n').entries()) {
    const name = /^\s*(?:export )?(?<name>[\w.-]+)\s*=/.exec(written)?.groups?.name
    const line = index + 1
    if (name)
      found.set(name, { name, value: '', line, endLine: line, quote: '', isFragment: false })
  }
  return found
}

/** What dotenv makes of the text. Its warnings go to `visitor`. */
function readAsDotenv(text: string, visitor: Visitor): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>()
  tokenize(text, {
    warn: visitor.warn,
    assign(assignment) {
      const { name, line, isFragment } = assignment
      if (assignments.has(name)) visitor.warn('duplicate', line, name)
      if (!isFragment) assignments.set(name, assignment)
    },
  })
  return assignments
}

/**
 * Node's parser differs from one release to the next, so it is asked for the values, and ours gives
 * the lines. It may put a byte-order mark or a blank line in front of a name, which some tools trim.
 */
export const readAsNode =
  ({ trimsNames }: { trimsNames: boolean }): Syntax =>
  (text, visitor, { hasMark }) => {
    // It came with Node 20.12.
    if (!util.parseEnv) return tokenize(text, visitor)
    const parsed = util.parseEnv(hasMark ? `\ufeff${text}` : text) as Record<string, string>
    const theirs = new Map(
      Object.entries(parsed).map(([name, value]) => [trimsNames ? name.trim() : name, value]),
    )
    const ours = readAsDotenv(text, visitor)
    for (const { name, value, line } of ours.values()) {
      if (theirs.get(name) !== value) visitor.warn('node-parser', line, name)
    }
    const lines = assignmentLinesIn(text)
    // They are expanded in the order that Node gives them.
    for (const [name, value] of theirs) {
      // A name that dotenv does not see may be a piece of a secret.
      const assignment = ours.get(name) ?? (looksRandom(name) ? undefined : lines.get(name))
      if (assignment) visitor.assign({ ...assignment, value })
    }
  }

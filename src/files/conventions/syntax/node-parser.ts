import * as util from 'node:util'
import { looksRandom } from '../../../core/secrets/random'
import { countLineBreaks } from '../../read-value'
import { type Assignment, tokenize, type Visitor } from '../../tokenize'
import type { Syntax } from '../types'

/** The place of an assignment that dotenv takes for a part of the value above it. */
function unseenAssignment(name: string, text: string): Assignment | undefined {
  const at = text.search(new RegExp(`^[ \\t]*(export )?${name}[ \\t]*=`, 'm'))
  if (at === -1 || looksRandom(name)) return undefined
  const line = countLineBreaks(text, 0, at) + 1
  return { name, value: '', line, endLine: line, quote: '', isFragment: false }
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
    // They are expanded in the order that Node gives them.
    for (const [name, value] of theirs) {
      // What is no name is a stray line run into the next one, and may be a piece of a secret.
      if (!/^[\w.-]+$/.test(name)) continue
      const assignment = ours.get(name) ?? unseenAssignment(name, text)
      if (assignment) visitor.assign({ ...assignment, value })
    }
  }

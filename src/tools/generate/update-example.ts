import { assignmentsIn, type ListedAssignment } from '../project/assignments'
import type { VariableInfo } from '../read-spec/types'
import { newlineOf, splitLines } from '../text/lines'
import { assignmentFor, commentsFor, linesFor, MARK, valueInComment } from './example'
import { quoteValue, type Reader } from './quote'

/** One assignment in a template, with what was generated above it. */
interface Block {
  assignment: ListedAssignment
  /** The assignment's own lines. */
  lines: string[]
  /** The generated comments above it. The last has the variable's facts. */
  comments: string[]
}

/** A template is blocks, and between them the lines that an update leaves as they are. */
type Part = Block | string

/** Whether a line is the generated comment that has a variable's type and need. */
export const isLineOfFacts = (line: string): boolean =>
  line.startsWith(MARK) && /; (required|optional|default: )/.test(line)

function splitTemplate(text: string, sections: boolean | undefined): Part[] {
  const allLines = splitLines(text.replace(/(\r\n?|\n)$/, ''))
  const assignments = assignmentsIn(text, sections)
  const active = [...assignments.values()].filter(({ isActive }) => isActive)
  const activeNames = new Set(active.map(({ name }) => name))
  const parts: Part[] = []
  let comments: string[] = []

  for (let at = 0; at < allLines.length; ) {
    const assignment = assignments.get(at + 1)
    const lines = allLines.slice(at, assignment?.endLine ?? at + 1)
    const [line = ''] = lines
    at += lines.length
    // Beside an active assignment, one that is commented out is only a comment.
    if (assignment && (assignment.isActive || !activeNames.has(assignment.name))) {
      // Marked comments are a person's, unless they end in a line of facts.
      const areGenerated = isLineOfFacts(comments.at(-1) ?? '')
      if (!areGenerated) parts.push(...comments.map((comment) => comment.replace(MARK, '#')))
      parts.push({ assignment, lines, comments: areGenerated ? comments : [] })
      comments = []
    } else if (line.startsWith(MARK)) {
      comments.push(line)
    } else if (line.trim() === '') {
      parts.push(...comments, line)
      comments = []
    } else {
      parts.push(line)
    }
  }
  return [...parts, ...comments]
}

/** A block's value without the escapes of its dollar signs. */
const textOf = ({ assignment: { value, quote } }: Block) =>
  quote === "'" ? value : value.replaceAll('\\$', '$')

const isSpeltFor = (reader: Reader, block: Block) =>
  block.lines.join('\n').endsWith(`=${quoteValue(textOf(block), reader)}`)

/** Whether a block is as it was generated: its facts still give its value, or it has none. */
function isUntouched(block: Block, reader: Reader): boolean {
  const { lines, comments } = block
  if (comments.length === 0) return false
  const [firstLine = ''] = lines
  const text = textOf(block)
  // It may be from before the project had its convention.
  const isSpeltAsOurs = [reader, { ...reader, convention: 'default' as const }].some((one) =>
    isSpeltFor(one, block),
  )
  if (!isSpeltAsOurs) return false

  const facts = `${comments.at(-1)};`
  if (text !== '') return facts.includes(`: ${valueInComment(text)};`)
  return !facts.includes('default: ') || firstLine.startsWith('#')
}

/** A block with fresh comments. Its assignment is rewritten only if nobody has touched it. */
function refresh(block: Block, variable: VariableInfo, reader: Reader): string[] {
  const comments = commentsFor(variable)
  const isOutdated = comments.at(-1) !== block.comments.at(-1) || !isSpeltFor(reader, block)
  if (!isOutdated || !isUntouched(block, reader)) return [...comments, ...block.lines]

  const line = assignmentFor(variable, reader)
  const wasSwitchedOff = !block.assignment.isActive && block.assignment.value !== ''
  const staysOff = wasSwitchedOff && variable.need !== 'required' && !line.startsWith('#')
  return [...comments, staysOff ? `# ${line}` : line]
}

/** The line that closes the `[SECTION]` in which the lines end, if they end in one. */
function closeSection(lines: string[]): string[] {
  const lastHeader = lines.findLast((line) => line.trimStart().startsWith('[')) ?? ''
  const name = /^\s*\[(?<name>[\w.-]+)\]/.exec(lastHeader)?.groups?.name
  return name ? [`[/${name}]`] : []
}

interface UpdateOptions {
  sections: boolean | undefined
  isComplete: boolean
  reader: Reader
}

/**
 * Brings a template up to date, and keeps every comment, value and variable that a person wrote.
 * It removes a generated variable only if `variables` is complete.
 */
export function updateExample(
  existing: string,
  variables: VariableInfo[],
  { sections, isComplete, reader }: UpdateOptions,
): string {
  const unseen = new Map(variables.map((variable) => [variable.name, variable]))
  const declared = new Set(unseen.keys())
  const output: string[] = []

  for (const part of splitTemplate(existing, sections)) {
    if (typeof part === 'string') {
      output.push(part)
      continue
    }
    const { name } = part.assignment
    const variable = unseen.get(name)
    unseen.delete(name)
    if (variable) output.push(...refresh(part, variable, reader))
    else if (!isComplete) output.push(...part.comments, ...part.lines)
    else if (declared.has(name) || !isUntouched(part, reader)) output.push(...part.lines)
    // The block goes, and so does the blank line that was generated before it.
    else if (output.at(-1) === '') output.pop()
  }

  const added = linesFor([...unseen.values()], reader, output)
  const closing = sections && added.length > 0 ? closeSection(output) : []
  return [...output, ...closing, ...added, ''].join(newlineOf(existing))
}

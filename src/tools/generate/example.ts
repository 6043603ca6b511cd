import { printable } from '../../core/text/printable'
import { EnvToolError } from '../project/error'
import type { VariableInfo } from '../read-spec/types'
import { splitLines } from '../text/lines'
import { byGroup, constraintsOf, labelledDefaults, remarksOf, typeName } from './labels'
import { quoteValue, type Reader } from './quote'

/** Starts each comment that is generated, which tells it from those that people write. */
export const MARK = '#:'

const FIRST_LINE = `# Copy this file to .env. "envkeel generate example" rewrites the lines that start with ${MARK}`
const NEEDS = { required: 'required', conditional: 'required in some cases', optional: 'optional' }

/** A value as it stands among the facts in a comment. */
export function valueInComment(text: string): string {
  const isOneWord = /^[^\s;"]+$/.test(text)
  return printable(isOneWord ? text : JSON.stringify(text))
}

function asComment(text: string | undefined): string[] {
  if (!text) return []
  return splitLines(text).map((line) => `${MARK} ${printable(line)}`.trimEnd())
}

function summaryOf(variable: VariableInfo): string[] {
  const { type, need, defaults, example } = variable
  const parts = [typeName(type)]
  for (const { label, values } of constraintsOf(type)) {
    parts.push(`${label} ${values.map(valueInComment).join(', ')}`)
  }
  if (!defaults.default) parts.push(NEEDS[need])
  for (const { label, text } of labelledDefaults(variable)) {
    parts.push(`${label}: ${valueInComment(text)}`)
  }
  if (example !== undefined) parts.push(`example: ${valueInComment(example)}`)
  return [...parts, ...remarksOf(variable)]
}

/** The comments above a variable. The last one is its summary: its type, its default and so on. */
export function commentsFor(variable: VariableInfo): string[] {
  const summary = summaryOf(variable).join('; ')
  return [variable.description, variable.docs, summary].flatMap(asComment)
}

/** What may follow `NAME=`: the default if there is one, and else the example. */
function sampleValueOf({ example, defaults }: VariableInfo, reader: Reader): string | undefined {
  const fallback = defaults.devDefault ?? defaults.default
  if (fallback) return fallback.isExact ? quoteValue(fallback.text, reader) : undefined
  return example === undefined ? undefined : quoteValue(example, reader)
}

/** The line for a variable. It is commented out where a blank would override a default, or be a value. */
export function assignmentFor(variable: VariableInfo, reader: Reader): string {
  const { name, need, defaults } = variable
  if (!/^[\w.-]+$/.test(name)) {
    throw new EnvToolError(`An env file cannot hold the name "${name}": use letters, digits and _`)
  }
  const sample = sampleValueOf(variable, reader)
  const hasDefault = Boolean(defaults.devDefault ?? defaults.default)
  const isActive = hasDefault ? sample !== undefined : need === 'required'
  const value = sample ?? ''
  if (isActive) return `${name}=${value}`
  return value.includes('\n') ? `# ${name}=` : `# ${name}=${value}`
}

function titleOf({ path, description }: NonNullable<VariableInfo['group']>): string {
  return `# --- ${printable(description ? `${path}: ${description}` : path)} ---`
}

/** The lines for some variables, under each group's title that is not among the `present` lines. */
export function linesFor(
  variables: VariableInfo[],
  reader: Reader,
  present: string[] = [],
): string[] {
  const lines: string[] = []
  for (const { group, variables: members } of byGroup(variables)) {
    if (group && !present.includes(titleOf(group))) lines.push('', titleOf(group))
    for (const member of members) {
      lines.push('', ...commentsFor(member), assignmentFor(member, reader))
    }
  }
  return lines
}

/** A new `.env.example`. */
export function renderExample(variables: VariableInfo[], reader: Reader): string {
  return `${[FIRST_LINE, ...linesFor(variables, reader)].join('\n')}\n`
}

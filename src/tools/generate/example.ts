import { printable } from '../../core/text/printable'
import { EnvToolError } from '../project/error'
import type { VariableInfo } from '../read-spec/types'
import { splitLines } from '../text/lines'
import { byGroup, constraintsOf, labelledDefaults, remarksOf, typeName } from './labels'
import { quoteValue } from './quote'

/** Starts each comment that is generated, which tells it from those that people write. */
export const MARK = '#:'
const HEADER = `# Copy this file to .env. "envkeel generate example" rewrites the lines that start with ${MARK}`
const NEEDS = { required: 'required', conditional: 'required in some cases', optional: 'optional' }

/** A value within a comment. */
export const show = (text: string) =>
  printable(/^[^\s;"]+$/.test(text) ? text : JSON.stringify(text))
const comment = (text = '') =>
  text ? splitLines(text).map((line) => `${MARK} ${printable(line)}`.trimEnd()) : []

/** The comments above a variable. The last one has its type and default. */
export function commentsFor(variable: VariableInfo): string[] {
  const { type, need, example } = variable
  const facts = [
    typeName(type),
    ...constraintsOf(type).map(([label, values]) => `${label} ${values.map(show).join(', ')}`),
    ...(variable.defaults.default ? [] : [NEEDS[need]]),
    ...labelledDefaults(variable).map(([label, text]) => `${label}: ${show(text)}`),
    ...(example === undefined ? [] : [`example: ${show(example)}`]),
    ...remarksOf(variable),
  ]
  return [variable.description, variable.docs, facts.join('; ')].flatMap(comment)
}

/** The line for a variable. It is commented out where a blank would override a default, or be a value. */
export function assignmentFor({ name, need, example, defaults }: VariableInfo): string {
  const fallback = defaults.devDefault ?? defaults.default
  const sample = fallback ? (fallback.isExact ? fallback.text : undefined) : example
  const written = sample === undefined ? undefined : quoteValue(sample)
  const isActive = fallback ? written !== undefined : need === 'required'
  if (!/^[\w.-]+$/.test(name))
    throw new EnvToolError(`An env file cannot hold the name "${name}": use letters, digits and _`)
  return isActive
    ? `${name}=${written ?? ''}`
    : `# ${name}=${written?.includes('\n') ? '' : (written ?? '')}`
}

const blockFor = (variable: VariableInfo) => ['', ...commentsFor(variable), assignmentFor(variable)]

/** The lines for some variables, under each group's title that is not `present` yet. */
export const sectionsFor = (variables: VariableInfo[], present: string[] = []) =>
  byGroup(variables).flatMap(({ group, variables: members }) => {
    const title =
      group && `# --- ${printable([group.path, group.description].filter(Boolean).join(': '))} ---`
    return [...(title && !present.includes(title) ? ['', title] : []), ...members.flatMap(blockFor)]
  })

/** A new `.env.example`. */
export const renderExample = (variables: VariableInfo[]): string =>
  `${[HEADER, ...sectionsFor(variables)].join('\n')}\n`

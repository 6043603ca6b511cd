import { type Assignment, tokenize } from '../env-file/tokenize'
import type { VariableInfo } from '../inspect/types'
import { EnvToolError } from '../project/error'
import { printable } from '../text/printable'
import { byGroup, constraintsOf, defaultsOf, remarksOf, typeName } from './facts'
import { quoteValue } from './quote'

/** Starts each comment that is generated, which tells it from those that people write. */
const MARK = '#:'
const HEADER = `# Copy this file to .env. "envkeel generate example" rewrites the lines that start with ${MARK}`
const NEEDS = { required: 'required', conditional: 'required in some cases', optional: 'optional' }

const show = (text: string) => printable(/^[^\s;"]+$/.test(text) ? text : JSON.stringify(text))
const comment = (text = '') =>
  text ? text.split(/\r\n?|\n/).map((line) => `${MARK} ${printable(line)}`.trimEnd()) : []

function commentsFor(variable: VariableInfo): string[] {
  const { type, need, example } = variable
  const facts = [
    typeName(type),
    ...constraintsOf(type).map(([label, values]) => `${label} ${values.map(show).join(', ')}`),
    ...(variable.defaults.default ? [] : [NEEDS[need]]),
    ...defaultsOf(variable).map(([label, text]) => `${label}: ${show(text)}`),
    ...(example === undefined ? [] : [`example: ${show(example)}`]),
    ...remarksOf(variable),
  ]
  return [variable.description, variable.docs, facts.join('; ')].flatMap(comment)
}

/** The line for a variable. It is commented out where a blank would override a default, or be a value. */
function assignmentFor({ name, need, example, defaults }: VariableInfo): string {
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

const sectionsFor = (variables: VariableInfo[], present: string[] = []) =>
  byGroup(variables).flatMap(({ group, variables: members }) => {
    const title =
      group && `# --- ${printable([group.path, group.description].filter(Boolean).join(': '))} ---`
    return [...(title && !present.includes(title) ? ['', title] : []), ...members.flatMap(blockFor)]
  })

/** A new `.env.example`. */
export const renderExample = (variables: VariableInfo[]): string =>
  `${[HEADER, ...sectionsFor(variables)].join('\n')}\n`

/** The assignments of a template by their first line, those that are commented out too. */
export function assignmentsIn(
  text: string,
  sections?: boolean,
): Map<number, Assignment & { isActive: boolean }> {
  const found = new Map<number, Assignment & { isActive: boolean }>()
  tokenize(text, sections, {
    warn() {},
    assign: (one) => found.set(one.line, { ...one, isActive: true }),
  })
  const lines = text.split(/\r\n?|\n/)
  for (let line = 1; line <= lines.length; line = (found.get(line)?.endLine ?? line) + 1) {
    const disabled = /^\s*#+ *((?:export )?[\w.-]+=.*)/.exec(lines[line - 1] as string)?.[1]
    if (disabled)
      tokenize(disabled, false, {
        warn() {},
        assign: (one) => found.set(line, { ...one, line, endLine: line, isActive: false }),
      })
  }
  return found
}

/** Whether a line is as it was generated: the comments above it still give its value, or it has none. */
const isUntouched = ({ value, quote }: Assignment, lines: string[], generated: string[]) => {
  const text = quote === "'" ? value : value.replaceAll('\\$', '$')
  const facts = `${generated.at(-1)};`
  const isBare = lines.join('\n').endsWith(`=${text ? quoteValue(text) : ''}`)
  return (
    generated.length > 0 &&
    isBare &&
    (text
      ? facts.includes(`: ${show(text)};`)
      : !facts.includes('default: ') || lines[0]?.startsWith('#'))
  )
}

/** Brings a template up to date, and keeps every comment, value and variable that a person wrote. */
export function updateExample(
  existing: string,
  variables: VariableInfo[],
  sections?: boolean,
): string {
  const lines = existing.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/)
  const assignments = assignmentsIn(existing, sections)
  const active = new Set(
    [...assignments.values()].filter(({ isActive }) => isActive).map(({ name }) => name),
  )
  const pending = new Map(variables.map((variable) => [variable.name, variable]))
  const declared = new Set(pending.keys())
  const output: string[] = []
  let generated: string[] = []

  for (let at = 0; at < lines.length; at++) {
    const found = assignments.get(at + 1)
    const own = lines.slice(at, found?.endLine ?? at + 1)
    at += own.length - 1
    if (!found || (!found.isActive && active.has(found.name))) {
      if (own[0]?.startsWith(MARK)) generated.push(...own)
      else if (own[0]?.trim()) output.push(...own)
      else output.push(...generated.splice(0), ...own)
      continue
    }
    const variable = pending.get(found.name)
    const isOurs = isUntouched(found, own, generated)
    if (variable) {
      const comments = commentsFor(variable)
      const isOutdated = isOurs && comments.at(-1) !== generated.at(-1)
      output.push(...comments, ...(isOutdated ? [assignmentFor(variable)] : own))
    } else if (!isOurs || declared.has(found.name)) output.push(...own)
    else if (output.at(-1) === '') output.pop()
    pending.delete(found.name)
    generated = []
  }
  const newline = existing.includes('\r\n') ? '\r\n' : '\n'
  return [...output, ...generated, ...sectionsFor([...pending.values()], output), ''].join(newline)
}

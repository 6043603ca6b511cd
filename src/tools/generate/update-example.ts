import type { Assignment } from '../../files/tokenize'
import { assignmentsIn } from '../project/assignments'
import type { VariableInfo } from '../read-spec/types'
import { newlineOf, splitLines } from '../text/lines'
import { assignmentFor, commentsFor, MARK, sectionsFor, show } from './example'
import { quoteValue } from './quote'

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

/** Brings a template up to date, and keeps every comment, value and variable that a person wrote. It removes a generated variable only if `variables` is complete. */
export function updateExample(
  existing: string,
  variables: VariableInfo[],
  { sections, isComplete }: { sections: boolean | undefined; isComplete: boolean },
): string {
  const lines = splitLines(existing.replace(/(\r\n?|\n)$/, ''))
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
    // These are a person's, unless they end in a line of facts.
    if (!/; (required|optional|default: )/.test(generated.at(-1) ?? ''))
      output.push(...generated.splice(0).map((line) => line.replace(MARK, '#')))
    const variable = pending.get(found.name)
    const isOurs = isUntouched(found, own, generated)
    if (variable) {
      const comments = commentsFor(variable)
      const isOutdated = isOurs && comments.at(-1) !== generated.at(-1)
      const line = assignmentFor(variable)
      const staysOff =
        !found.isActive && found.value && variable.need !== 'required' && !line.startsWith('#')
      output.push(...comments, ...(isOutdated ? [staysOff ? `# ${line}` : line] : own))
    } else if (!isComplete) output.push(...generated, ...own)
    else if (!isOurs || declared.has(found.name)) output.push(...own)
    else if (output.at(-1) === '') output.pop()
    pending.delete(found.name)
    generated = []
  }
  const newline = newlineOf(existing)
  const added = sectionsFor([...pending.values()], output)
  const openSection =
    sections &&
    added.length &&
    /^\s*\[([\w.-]+)\]/.exec(output.findLast((line) => /^\s*\[/.test(line)) ?? '')?.[1]
  return [
    ...output,
    ...generated,
    ...(openSection ? [`[/${openSection}]`] : []),
    ...added,
    '',
  ].join(newline)
}

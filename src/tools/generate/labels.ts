// The words for a variable's facts, which the template and the Markdown reference share.
import { DEFAULT_KEYS } from '../../core/spec/defaults'
import type { TypeInfo, VariableInfo } from '../read-spec/types'

/** A fact that has values, such as `one of a, b` or `min 1`. */
export interface Constraint {
  label: string
  values: string[]
}

/** The variables of one group, or those outside any. */
export interface Section {
  group: VariableInfo['group']
  variables: VariableInfo[]
}

const DEFAULT_LABELS = {
  default: 'default',
  devDefault: 'development default',
  testDefault: 'test default',
}

/** A type's name, such as `list of port`. */
export function typeName({ name, item, alternatives }: TypeInfo): string {
  if (item) return `list of ${typeName(item)}`
  return alternatives ? alternatives.map(typeName).join(' or ') : name
}

/** A type's constraints, and those of the types inside it. */
export function constraintsOf(type: TypeInfo): Constraint[] {
  const { choices, constraints, item, alternatives = [] } = type
  const own = Object.entries(constraints).map(([label, value]) => {
    return { label, values: Array.isArray(value) ? value.map(String) : [String(value)] }
  })
  if (choices) own.unshift({ label: 'one of', values: choices })
  const inner = item ? [item] : alternatives
  return [...own, ...inner.flatMap(constraintsOf)]
}

/** A variable's defaults, each as a label and its text. */
export function labelledDefaults({ defaults }: VariableInfo): { label: string; text: string }[] {
  return DEFAULT_KEYS.flatMap((key) => {
    const text = defaults[key]?.text
    return text === undefined ? [] : [{ label: DEFAULT_LABELS[key], text }]
  })
}

/** Ends the facts of a variable that no spec declares. */
export const FROM_CODE = 'from the code'

/** What else a reader must know of a variable. */
export function remarksOf({ aliases, deprecated, isSecret, isFromCode }: VariableInfo): string[] {
  const remarks: string[] = []
  if (isSecret) remarks.push('secret')
  if (aliases.length > 0) remarks.push(`also read from ${aliases.join(', ')}`)
  if (deprecated) remarks.push(deprecated === true ? 'deprecated' : `deprecated: ${deprecated}`)
  if (isFromCode) remarks.push(FROM_CODE)
  return remarks
}

/** The variables outside any group first, then each group's. */
export function byGroup(variables: VariableInfo[]): Section[] {
  const sections = new Map<string | undefined, Section>()
  sections.set(undefined, { group: undefined, variables: [] })
  for (const variable of variables) {
    const { group } = variable
    const section = sections.get(group?.path) ?? { group, variables: [] }
    section.variables.push(variable)
    sections.set(group?.path, section)
  }
  return [...sections.values()].filter((section) => section.variables.length > 0)
}

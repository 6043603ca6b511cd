import type { TypeInfo, VariableInfo } from '../read-spec/types'

const DEFAULT_LABELS = {
  default: 'default',
  devDefault: 'development default',
  testDefault: 'test default',
}

/** A type's name, such as `list of port`. */
export const typeName = ({ name, item, alternatives }: TypeInfo): string =>
  item ? `list of ${typeName(item)}` : (alternatives?.map(typeName).join(' or ') ?? name)

/** A type's constraints, each as a label and its values. */
export const constraintsOf = ({
  choices,
  constraints,
  item,
  alternatives = [],
}: TypeInfo): [string, string[]][] => [
  ...(choices ? [['one of', choices] as [string, string[]]] : []),
  ...Object.entries(constraints).map(([key, value]): [string, string[]] => [
    key,
    [value].flat().map(String),
  ]),
  ...(item ? [item] : alternatives).flatMap(constraintsOf),
]

/** A variable's defaults, each as a label and its text. */
export const labelledDefaults = ({ defaults }: VariableInfo): [string, string][] =>
  Object.entries(defaults).map(([key, { text }]) => [DEFAULT_LABELS[key as 'default'], text])

/** What else a reader must know of a variable. */
export const remarksOf = ({ aliases, deprecated, isSecret }: VariableInfo): string[] => [
  ...(isSecret ? ['secret'] : []),
  ...(aliases.length ? [`also read from ${aliases.join(', ')}`] : []),
  ...(deprecated ? [deprecated === true ? 'deprecated' : `deprecated: ${deprecated}`] : []),
]

/** The variables outside any group first, then each group's. */
export function byGroup(
  variables: VariableInfo[],
): { group: VariableInfo['group']; variables: VariableInfo[] }[] {
  const groups = new Map<string | undefined, VariableInfo[]>([[undefined, []]])
  for (const variable of variables) {
    const members = groups.get(variable.group?.path) ?? []
    members.push(variable)
    groups.set(variable.group?.path, members)
  }
  return [...groups.values()]
    .filter((members) => members.length)
    .map((members) => ({ group: members[0]?.group, variables: members }))
}

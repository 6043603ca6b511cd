import { isRecord } from '../../project/files'

type Value = string | boolean | string[] | Mapping | Mapping[]

/** A part of a manager's config. Its keys need no quotes in YAML or TOML. */
export interface Mapping {
  [key: string]: Value
}

const isMapping = (value: Value): value is Mapping => isRecord(value)

const isMappingList = (value: Value): value is Mapping[] =>
  Array.isArray(value) && value.every(isRecord)

const indent = (line: string) => `  ${line}`

const PLAIN_IN_YAML = /^[\w./][\w./ &-]*$/

function yamlLines(mapping: Mapping): string[] {
  const itemLines = (item: Mapping) =>
    yamlLines(item).map((line, index) => (index === 0 ? `- ${line}` : indent(line)))
  return Object.entries(mapping).flatMap(([key, value]) => {
    if (isMapping(value)) return [`${key}:`, ...yamlLines(value).map(indent)]
    if (isMappingList(value)) return [`${key}:`, ...value.flatMap(itemLines).map(indent)]
    const isPlain = typeof value === 'string' && PLAIN_IN_YAML.test(value)
    return `${key}: ${isPlain ? value : JSON.stringify(value)}`
  })
}

function tomlLines(mapping: Mapping, path: string[] = [], header?: string): string[] {
  const pairs: string[] = []
  const tables: string[] = []
  for (const [key, value] of Object.entries(mapping)) {
    const inner = [...path, key]
    const name = inner.join('.')
    if (isMapping(value)) tables.push(...tomlLines(value, inner, `[${name}]`))
    else if (isMappingList(value))
      tables.push(...value.flatMap((item) => tomlLines(item, inner, `[[${name}]]`)))
    else pairs.push(`${key} = ${JSON.stringify(value)}`)
  }
  // The file may have the header of an outer table already, and TOML allows it only once.
  return header && pairs.length > 0 ? [header, ...pairs, ...tables] : tables
}

/** The members without the braces around them. JavaScript reads them too. */
const jsonLines = (mapping: Mapping) => JSON.stringify(mapping, null, 2).split('\n').slice(1, -1)

/** A part of a config, as it is written in a file of this name. */
export function linesIn(file: string, mapping: Mapping): string[] {
  if (/\.ya?ml$/.test(file)) return yamlLines(mapping)
  return file.endsWith('.toml') ? tomlLines(mapping) : jsonLines(mapping)
}

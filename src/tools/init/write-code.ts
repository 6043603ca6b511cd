import { printable } from '../../core/text/printable'
import { type Draft, type GroupDraft, nest } from '../read-spec/data/draft'

const IDENTIFIER = /^[a-z_$][\w$]*$/i

/** A value as JavaScript. Whatever it holds, it stays a literal. */
export function literalCode(value: unknown): string {
  if (typeof value === 'string') return `'${printable(value.replace(/[\\']/g, '\\$&'))}'`
  if (typeof value === 'bigint') return `${value}n`
  // It is how a spec says "above 0", which 5e-324 would tell no reader.
  if (typeof value === 'number' && Math.abs(value) === Number.MIN_VALUE) {
    return value > 0 ? 'Number.MIN_VALUE' : '-Number.MIN_VALUE'
  }
  if (value instanceof Date) return `new Date(${literalCode(value.toISOString())})`
  if (Array.isArray(value)) return `[${value.map(literalCode).join(', ')}]`
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value)
  const members = Object.entries(value).map(
    ([key, inner]) => `${keyCode(key)}: ${literalCode(inner)}`,
  )
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
}

/** A key of an object, in quotes if it needs them. */
export function keyCode(name: string): string {
  // Written in any other way, this key would set the object's prototype.
  if (name === '__proto__') return `[${literalCode(name)}]`
  return IDENTIFIER.test(name) ? name : literalCode(name)
}

/** A call's options as its last argument, which is left out if there are none. */
const optionsCode = (options: object): string[] =>
  Object.keys(options).length > 0 ? [literalCode(options)] : []

/** A draft as a spec. `callee` is how the module refers to its validator. */
export const specCode = ({ validator, options }: Draft, callee = validator): string =>
  `${callee}(${optionsCode(options).join()})`

/** An object with a line for each entry, whose values are code. */
function objectCode(entries: [key: string, code: string][]): string {
  const members = entries.map(([key, code]) => `${keyCode(key)}: ${code},`.replace(/^/gm, '  '))
  return members.length > 0 ? ['{', ...members, '}'].join('\n') : '{}'
}

function groupCode({ options, isOptional }: GroupDraft, members: [string, string][]): string {
  const call = `group(${[objectCode(members), ...optionsCode(options)].join(', ')})`
  return isOptional ? `optional(${call})` : call
}

/** Some drafts as an object of specs. */
export const specsCode = (drafts: Draft[]): string =>
  objectCode(nest(drafts, { variable: specCode, group: groupCode }))

/** The names that `specsCode` calls. */
export function calleesOf(drafts: Draft[]): string[] {
  const groups = drafts.flatMap(({ groups = [] }) => groups)
  const ofGroups = groups.flatMap(({ isOptional }) =>
    isOptional ? ['group', 'optional'] : 'group',
  )
  return [...new Set([...drafts.map(({ validator }) => validator), ...ofGroups])]
}

/** A call whose last argument is an object of `options`, if there are any. All of it is code. */
export function callCode(callee: string, args: string[], options: string[]): string {
  const all = options.length > 0 ? [...args, `{ ${options.join(', ')} }`] : args
  return `${callee}(${all.join(', ')})`
}

/** An export, and what the importing module calls it. */
export interface ImportedName {
  name: string
  local?: string
}

/** What stands between the braces of an `import`, or of its `require`. */
export function importedNamesCode(names: ImportedName[], isCommonJs: boolean): string {
  const renaming = isCommonJs ? ': ' : ' as '
  return names
    .map(({ name, local = name }) => (name === local ? name : name + renaming + local))
    .sort()
    .join(', ')
}

/** An `import`, or its `require`. */
export function importStatement(names: ImportedName[], from: string, isCommonJs: boolean): string {
  const list = importedNamesCode(names, isCommonJs)
  return isCommonJs ? `const { ${list} } = require('${from}')` : `import { ${list} } from '${from}'`
}

/** A member of a source, in the form that a bundler inlines. */
export function processEntryCode(name: string): string {
  const access = IDENTIFIER.test(name) ? `.${name}` : `[${literalCode(name)}]`
  return `${keyCode(name)}: process.env${access}`
}

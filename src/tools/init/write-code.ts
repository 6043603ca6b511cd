import { printable } from '../../core/text/printable'
import type { Draft } from '../read-spec/data/draft'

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

function keyCode(name: string): string {
  // Written in any other way, this key would set the object's prototype.
  if (name === '__proto__') return `[${literalCode(name)}]`
  return IDENTIFIER.test(name) ? name : literalCode(name)
}

/** A draft as a property of a specs object. `callee` is how the module refers to its validator. */
export function propertyCode({ name, validator, options }: Draft, callee = validator): string {
  const hasOptions = Object.keys(options).length > 0
  return `${keyCode(name)}: ${callee}(${hasOptions ? literalCode(options) : ''})`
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

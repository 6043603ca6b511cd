import { printable } from '../../core/text/printable'
import type { Draft } from '../read-spec/data/draft'

/** A value as JavaScript. Whatever it holds, it stays a literal. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return `'${printable(value.replace(/[\\']/g, '\\$&'))}'`
  if (value instanceof Date) return `new Date(${literal(value.toISOString())})`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value !== 'object' || !value || value instanceof RegExp) return String(value)
  const members = Object.entries(value).map(
    ([key, inner]) => `${propertyKey(key)}: ${literal(inner)}`,
  )
  return members.length ? `{ ${members.join(', ')} }` : '{}'
}

const propertyKey = (name: string): string =>
  name === '__proto__' ? `[${literal(name)}]` : /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name)

/** A draft as a property of a specs object. `callee` is how the module refers to its validator. */
export const property = ({ name, validator, options }: Draft, callee = validator): string =>
  `${propertyKey(name)}: ${callee}(${Object.keys(options).length ? literal(options) : ''})`

/** Whether a validator comes from `envkeel/node`. */
const isNodeValidator = (validator: string): boolean => validator === 'file' || validator === 'dir'

/** A whole spec module. */
export function renderModule(drafts: Draft[], isCommonJs: boolean): string {
  const validators = [...new Set(drafts.map(({ validator }) => validator))]
  const importLine = (names: string[], from: string) =>
    isCommonJs
      ? `const { ${names.sort().join(', ')} } = require('${from}')`
      : `import { ${names.sort().join(', ')} } from '${from}'`
  const declare = isCommonJs ? 'const' : 'export const'
  return [
    importLine(['cleanEnv', ...validators.filter((one) => !isNodeValidator(one))], 'envkeel'),
    importLine(['loadEnv', ...validators.filter(isNodeValidator)], 'envkeel/node'),
    '',
    `${declare} specs = {`,
    ...drafts.map((draft) => `  ${property(draft)},`),
    '}',
    '',
    `${declare} env = cleanEnv(loadEnv(), specs)`,
    ...(isCommonJs ? ['', 'module.exports = { specs, env }'] : []),
    '',
  ].join('\n')
}

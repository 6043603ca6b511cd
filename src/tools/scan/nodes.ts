// Small questions about a node of Babel's syntax tree.
import type { CallExpression, Node } from '@babel/types'

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
])

/** Whether a node only wraps an expression, as a cast does. */
export const isWrapper = (node: Node): node is Node & { expression: Node } =>
  WRAPPERS.has(node.type)

/** The expression inside any casts. */
export const unwrap = (node: Node): Node => (isWrapper(node) ? unwrap(node.expression) : node)

/** The text of a literal string, number or boolean. */
export function literalOf(wrapped: Node | null | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped)
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return String(node.value)
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined
    case 'UnaryExpression':
      if (node.operator !== '-' || node.argument.type !== 'NumericLiteral') return undefined
      return `-${node.argument.value}`
    default:
      return undefined
  }
}

/** The name of a property, a member or an import, unless it is computed. */
export const keyOf = (key: Node, isComputed?: boolean): string | undefined =>
  key.type === 'Identifier' && !isComputed ? key.name : literalOf(key)

/** The name of a property or a method, unless it is computed. A spread has none. */
export const memberKeyOf = (member: Node): string | undefined =>
  'key' in member ? keyOf(member.key, 'computed' in member && member.computed) : undefined

/** Whether an import, an export or one of their names is marked `type`. */
export const isMarkedAsType = (node: Node): boolean =>
  ('importKind' in node && node.importKind === 'type') ||
  ('exportKind' in node && node.exportKind === 'type')

/** The name of what is called: `exit` in both `exit()` and `process.exit()`. Empty if it has none. */
export const calleeName = ({ callee }: CallExpression): string =>
  keyOf(callee.type === 'MemberExpression' ? callee.property : callee) ?? ''

/** What a method is called on: `process` in `process.exit()`. */
export const receiverOf = ({ callee }: CallExpression): Node | undefined =>
  callee.type === 'MemberExpression' ? callee.object : undefined

/** The value of an object literal's property. */
export function propertyOf(object: Node | null | undefined, name: string): Node | undefined {
  const node = object && unwrap(object)
  if (node?.type !== 'ObjectExpression') return undefined
  for (const property of node.properties) {
    if (property.type !== 'ObjectProperty') continue
    if (keyOf(property.key, property.computed) === name) return property.value
  }
  return undefined
}

/** Whether a key is written as a variable's name is: in capitals, digits and underscores. */
export const isConventionalName = (key: string): boolean => /^[A-Z][A-Z\d_]*$/.test(key)

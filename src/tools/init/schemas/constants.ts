// The values that a module's code shows without being run.
import type { ArrayExpression, BinaryExpression, Node, ObjectExpression } from '@babel/types'
import { initializerOf } from '../../scan/meaning'
import { keyOf, literalOf, unwrap } from '../../scan/nodes'
import { lookUp, type Scope } from '../../scan/sites'

/** Stands for a value that only running the module would tell. */
export const COMPUTED = Symbol('computed')

const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
  ['**', (left, right) => left ** right],
])

/** How many names and operators are followed. It ends a constant that is made of itself. */
const MAX_DEPTH = 20

function resultOf({ operator, left, right }: BinaryExpression, scope: Scope, depth: number) {
  const [one, other] = [left, right].map((operand) => constantOf(operand, scope, depth))
  if (operator === '+' && typeof one === 'string' && typeof other === 'string') return one + other
  if (typeof one !== 'number' || typeof other !== 'number') return COMPUTED
  return ARITHMETIC.get(operator)?.(one, other) ?? COMPUTED
}

function membersOf({ properties }: ObjectExpression, scope: Scope, depth: number) {
  const members: [string, unknown][] = []
  for (const property of properties) {
    if (property.type !== 'ObjectProperty') return COMPUTED
    const key = keyOf(property.key, property.computed)
    if (key === undefined) return COMPUTED
    members.push([key, constantOf(property.value, scope, depth)])
  }
  return Object.fromEntries(members)
}

function regExpOf(pattern: string, flags: string): RegExp | typeof COMPUTED {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return COMPUTED
  }
}

/** The values of an array's items or of a call's arguments, with those that they spread. */
export function constantsOf(
  nodes: (ArrayExpression['elements'][number] | Node)[],
  scope: Scope,
  depth = 0,
): unknown[] {
  return nodes.flatMap((node) => {
    if (node?.type !== 'SpreadElement') return [node ? constantOf(node, scope, depth) : undefined]
    const spread = constantOf(node.argument, scope, depth)
    return Array.isArray(spread) ? spread : [COMPUTED]
  })
}

/** The value of an expression. An array or an object may have `COMPUTED` among its members. */
export function constantOf(expression: Node, scope: Scope, depth = 0): unknown {
  if (depth > MAX_DEPTH) return COMPUTED
  const node = unwrap(expression)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'BigIntLiteral':
      return BigInt(node.value)
    case 'NullLiteral':
      return null
    case 'RegExpLiteral':
      return regExpOf(node.pattern, node.flags)
    case 'TemplateLiteral':
      return literalOf(node) ?? COMPUTED
    case 'UnaryExpression': {
      const operand = constantOf(node.argument, scope, depth + 1)
      return node.operator === '-' && typeof operand === 'number' ? -operand : COMPUTED
    }
    case 'BinaryExpression':
      return resultOf(node, scope, depth + 1)
    case 'ArrayExpression':
      return constantsOf(node.elements, scope, depth + 1)
    case 'ObjectExpression':
      return membersOf(node, scope, depth + 1)
    case 'Identifier': {
      if (node.name === 'undefined') return undefined
      const initializer = initializerOf(node, scope)
      const isAssignedOnce = lookUp(node.name, scope)?.length === 1 && initializer !== node
      return isAssignedOnce ? constantOf(initializer, scope, depth + 1) : COMPUTED
    }
    default:
      return COMPUTED
  }
}

/** The members of an object of options. Any other value has none. */
export const optionsIn = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? { ...value } : {}

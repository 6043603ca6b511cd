// What can be told of a key that is computed: a constant, an item of a list, or a parameter.
import type { Node } from '@babel/types'
import { type Parameter, parameterNamedBy } from './functions'
import { initializerOf } from './meaning'
import { calleeName, keyOf, literalOf, memberKeyOf, receiverOf, unwrap } from './nodes'
import { lookUp, type Scope } from './sites'
import { iterationAround } from './stops'

/** A name that is written out, and where. */
export interface WrittenName {
  name: string
  node: Node
}

/** The names that a key stands for, or the parameter that brings them. */
export type Key =
  | { kind: 'names'; names: WrittenName[]; isPartial?: boolean }
  | { kind: 'parameter'; parameter: Parameter; prefix: string; isList: boolean }
  | { kind: 'unknown'; prefix: string; suffix?: string }

const UNKNOWN: Key = { kind: 'unknown', prefix: '' }

/** The text that a computed key is sure to start with. */
function knownStartOf(key: Node): string {
  if (key.type === 'TemplateLiteral') return key.quasis[0]?.value.cooked ?? ''
  if (key.type !== 'BinaryExpression' || key.operator !== '+') return ''
  return literalOf(key.left) ?? knownStartOf(key.left)
}

/** The text that it is sure to end with. */
function knownEndOf(key: Node): string {
  if (key.type === 'TemplateLiteral') return key.quasis.at(-1)?.value.cooked ?? ''
  return key.type === 'BinaryExpression' ? (literalOf(key.right) ?? '') : ''
}

/** The expression after its start, if the key has nothing else. */
function restOf(key: Node): Node | undefined {
  if (key.type === 'BinaryExpression') {
    return key.operator === '+' && literalOf(key.left) ? key.right : undefined
  }
  if (key.type !== 'TemplateLiteral') return key
  return key.expressions.length === 1 && !key.quasis[1]?.value.raw ? key.expressions[0] : undefined
}

/** The list of which a name is each item in turn, in `for (... of list)` or `list.forEach(...)`. */
function listBehind(item: Node, scope: Scope): Node | undefined {
  if (item.type !== 'Identifier') return undefined
  const loop = lookUp(item.name, scope)?.[0]?.parent?.parent?.parent?.node
  if (loop?.type === 'ForOfStatement' && loop.left.type === 'VariableDeclaration') return loop.right
  const parameter = parameterNamedBy(item, scope)
  const call = parameter && iterationAround(parameter.owner)?.node
  if (call?.type !== 'CallExpression') return undefined
  const itemAt = calleeName(call) === 'reduce' ? 1 : 0
  return parameter?.position === itemAt ? receiverOf(call) : undefined
}

function writtenNames(nodes: (Node | null)[], nameOf: (node: Node) => string | undefined): Key {
  const names = nodes.flatMap((node) => {
    const name = node && nameOf(node)
    return name ? { name, node } : []
  })
  return names.length > 0
    ? { kind: 'names', names, isPartial: names.length < nodes.length }
    : UNKNOWN
}

/** The names in some expressions, as far as they are literals. */
export const keyOfItems = (items: (Node | null)[]): Key => writtenNames(items, literalOf)

/** The names in a list: an array, or the keys of an object. */
export function keyOfList(expression: Node, scope: Scope): Key {
  const parameter = parameterNamedBy(unwrap(expression), scope)
  if (parameter) return { kind: 'parameter', parameter, prefix: '', isList: true }
  const list = initializerOf(expression, scope)
  if (list.type === 'ArrayExpression') return keyOfItems(list.elements)
  if (list.type !== 'CallExpression' || !list.arguments[0]) return UNKNOWN
  const inner = initializerOf(list.arguments[0], scope)
  const isOfObject = keyOf(receiverOf(list) ?? list) === 'Object'
  if (isOfObject && calleeName(list) === 'keys' && inner.type === 'ObjectExpression') {
    return writtenNames(inner.properties, memberKeyOf)
  }
  const isFrozen = isOfObject && calleeName(list) === 'freeze' && inner.type === 'ArrayExpression'
  return isFrozen ? keyOfItems(inner.elements) : UNKNOWN
}

/** The same key, with some text in front of each name. */
export function withPrefix(start: string, key: Key): Key {
  if (key.kind !== 'names') return { ...key, prefix: start + key.prefix }
  return { ...key, names: key.names.map(({ name, node }) => ({ name: start + name, node })) }
}

function keyOfRest(rest: Node, scope: Scope): Key {
  const isConstant = rest.type !== 'Identifier' || lookUp(rest.name, scope)?.length === 1
  const name = isConstant ? literalOf(initializerOf(rest, scope)) : undefined
  if (name !== undefined) return { kind: 'names', names: [{ name, node: rest }] }
  const list = listBehind(rest, scope)
  if (list) return keyOfList(list, scope)
  const parameter = parameterNamedBy(rest, scope)
  return parameter ? { kind: 'parameter', parameter, prefix: '', isList: false } : UNKNOWN
}

/** What the expression of a key stands for. */
export function keyOfExpression(expression: Node, scope: Scope): Key {
  const node = unwrap(expression)
  const name = literalOf(node)
  if (name !== undefined) return { kind: 'names', names: [{ name, node }] }
  const rest = restOf(node)
  const prefix = knownStartOf(node)
  if (!rest) return { kind: 'unknown', prefix, suffix: knownEndOf(node) }
  return withPrefix(prefix, keyOfRest(unwrap(rest), scope))
}

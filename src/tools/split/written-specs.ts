// What a module's text tells of a call's specs.
import type { Node, ObjectExpression } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { keyOf, propertyOf } from '../scan/nodes'
import { lookUp, type Scope } from '../scan/sites'
import type { ViewedCall } from './calls'

/** The pieces of a call's specs. */
export interface WrittenSpecs {
  /** The object of the specs, and those that are spread into it, under a condition too. */
  objects: ObjectExpression[]
  /** The members of those objects that have a key. */
  members: { key: string; node: Node }[]
  /** Each condition, with the keys that depend on it. */
  conditions: { test: Node; keys: string[] }[]
  /** The spreads of a platform's preset. */
  presets: Node[]
  /** What else brings keys that the text does not show, such as a spread of an import. */
  unseen: Node[]
}

/** The key of an object's member, if it is written out. */
export const keyIn = (member: Node): string | undefined =>
  member.type === 'ObjectProperty' ? keyOf(member.key, member.computed) : undefined

/** These give no key that their first argument lacks. */
const SELECTORS = ['envkeel.pick', 'envkeel.partial', 'envkeel.required', 'Object.freeze']

/** What a constant holds, or a member of a constant, as in `specs.client`. */
function valueBehind(expression: Node, scope: Scope): Node {
  const node = initializerOf(expression, scope)
  if (node.type !== 'MemberExpression') return node
  const key = keyOf(node.property, node.computed) ?? ''
  const member = propertyOf(valueBehind(node.object, scope), key)
  return member ? valueBehind(member, scope) : node
}

function isPreset(node: Node, scope: Scope): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return false
  const statement = lookUp(node.callee.name, scope)?.[0]?.parent?.parent?.node
  return statement?.type === 'ImportDeclaration' && /^env\w+\/presets$/.test(statement.source.value)
}

function branchesOf(node: Node): { test: Node; branches: Node[] } | undefined {
  if (node.type === 'ConditionalExpression') {
    return { test: node.test, branches: [node.consequent, node.alternate] }
  }
  const isGuarded = node.type === 'LogicalExpression' && node.operator === '&&'
  return isGuarded ? { test: node.left, branches: [node.right] } : undefined
}

/** Adds a member or an expression to what is `written`, and returns its keys. */
function gather(node: Node, scope: Scope, written: WrittenSpecs): string[] {
  const key = keyIn(node)
  if (key !== undefined) {
    written.members.push({ key, node })
    return [key]
  }
  const inner = valueBehind(node.type === 'SpreadElement' ? node.argument : node, scope)
  const choice = branchesOf(inner)
  if (choice) {
    const keys = choice.branches.flatMap((branch) => gather(branch, scope, written))
    written.conditions.push({ test: choice.test, keys })
    return keys
  }
  if (inner.type === 'CallExpression' && inner.arguments[0]) {
    const selects = SELECTORS.includes(meaningOf(inner.callee, scope) ?? '')
    if (selects) return gather(inner.arguments[0], scope, written)
  }
  if (inner.type !== 'ObjectExpression') {
    written[isPreset(inner, scope) ? 'presets' : 'unseen'].push(node)
    return []
  }
  if (written.objects.includes(inner)) return inner.properties.flatMap((one) => keyIn(one) ?? [])
  written.objects.push(inner)
  return inner.properties.flatMap((member) => gather(member, scope, written))
}

/** Follows a call's specs through the constants, spreads and conditions of its module. */
export function writtenSpecsOf({ node, scope }: ViewedCall): WrittenSpecs {
  const written = { objects: [], members: [], conditions: [], presets: [], unseen: [] }
  gather(node.arguments[1] as Node, scope, written)
  return written
}

/** The keys that running the call has shown, and that come neither from its text nor from a preset. */
export const unseenKeysOf = ({ view }: ViewedCall, { members }: WrittenSpecs) =>
  view.keys.filter(({ key, isPreset }) => !isPreset && !members.some((one) => one.key === key))

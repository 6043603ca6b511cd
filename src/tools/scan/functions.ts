import type { Function as FunctionNode, Node } from '@babel/types'
import { unwrap } from './nodes'
import { lookUp, type Scope, type Site } from './sites'

const hasParameters = (node: Node | null | undefined): node is FunctionNode =>
  Boolean(node && 'params' in node && 'body' in node)

/** The function of this file that an expression is or names, if there is one. */
export function functionOf(expression: Node, scope: Scope): FunctionNode | undefined {
  const node = unwrap(expression)
  if (node.type !== 'Identifier') return hasParameters(node) ? node : undefined
  const [name, ...later] = lookUp(node.name, scope) ?? []
  const owner = name?.parent?.node
  if (!owner || later.length > 0 || !('id' in owner) || owner.id !== name.node) return undefined
  const value = owner.type === 'VariableDeclarator' ? owner.init && unwrap(owner.init) : owner
  return hasParameters(value) ? value : undefined
}

/** The function of this file that a call names, if it names one. */
export const functionCalledAt = ({ node, scope }: Site): FunctionNode | undefined =>
  'callee' in node ? functionOf(node.callee, scope) : undefined

/** One of a function's parameters. */
export interface Parameter {
  owner: Site<FunctionNode>
  position: number
  /** Its name, where it is declared. */
  name: Site
}

/** The parameter that an expression names, if it names one. */
export function parameterNamedBy(node: Node, scope: Scope): Parameter | undefined {
  const [name] = (node.type === 'Identifier' && lookUp(node.name, scope)) || []
  const isWrapped = ['AssignmentPattern', 'RestElement'].includes(name?.parent?.node.type ?? '')
  const declared = isWrapped ? name?.parent : name
  const owner = declared?.parent
  if (!name || !declared || !owner || !hasParameters(owner.node)) return undefined
  const position = (owner.node.params as Node[]).indexOf(declared.node)
  return position === -1 ? undefined : { owner: owner as Site<FunctionNode>, position, name }
}

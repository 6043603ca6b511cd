import type { Node } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, isWrapper, literalOf, unwrap } from './nodes'
import type { Scope, Site } from './sites'
import { EXPRESSION, type Reference } from './types'

/** What code does with a value that it has looked up. */
export interface Usage extends Pick<Reference, 'kind' | 'fallback'> {
  /** `tested` copes with it being unset; `demanded` tests it in order to stop. */
  check?: 'tested' | 'demanded'
}

const CONVERSIONS = ['Number', 'String', 'parseInt', 'parseFloat']
const TESTING_CALLS = ['Boolean', 'test', 'includes', 'has']
const EQUALITIES = ['==', '===']
const COMPARISONS = [...EQUALITIES, '!=', '!==']
/** How the name of a function starts that ends the program. */
const STOPPING_CALL = /^(exit|throw|fail|die|raise|panic)/

/** Whether `parent` hands on the value of `node`, perhaps converted, and survives its being unset. */
function passesOn(parent: Node, node: Node): boolean {
  if (isWrapper(parent)) return true
  if (parent.type === 'UnaryExpression') return parent.operator === '+'
  if (parent.type === 'OptionalMemberExpression') return parent.object === node
  if (parent.type === 'OptionalCallExpression') return parent.callee === node
  if (parent.type !== 'CallExpression' || parent.arguments[0] !== node) return false
  return CONVERSIONS.includes(calleeName(parent))
}

/** Whether a statement or an expression ends the program. */
function stops(node: Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.some(stops)
  if (node?.type === 'ExpressionStatement') return stops(node.expression)
  if (node?.type === 'ArrowFunctionExpression') return stops(node.body)
  if (node?.type !== 'CallExpression') return node?.type === 'ThrowStatement'
  return STOPPING_CALL.test(calleeName(node)) || stops(node.callee)
}

/** Whether a test is `!value`, `value == null` or `value === undefined`. */
function asksIfUnset(test: Node): boolean {
  if (test.type === 'UnaryExpression') return test.operator === '!'
  if (test.type !== 'BinaryExpression' || !EQUALITIES.includes(test.operator)) return false
  const { right } = test
  return right.type === 'NullLiteral' || (right.type === 'Identifier' && right.name === 'undefined')
}

/** Whether the test at `site` is `if (!value) throw`, perhaps among others joined by `||`. */
function isDemand(site: Site): boolean {
  let above = site.parent
  while (above?.node.type === 'LogicalExpression' && above.node.operator === '||') {
    above = above.parent
  }
  const statement = above?.node
  return asksIfUnset(site.node) && statement?.type === 'IfStatement' && stops(statement.consequent)
}

/** Whether the expression at `site` is assigned to, or deleted. */
function isTarget({ node, parent }: Site): boolean {
  const owner = parent?.node
  switch (owner?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return owner.left === node
    case 'ObjectProperty':
      return owner.value === node && parent?.parent?.node.type === 'ObjectPattern'
    case 'UnaryExpression':
      return owner.operator === 'delete'
    default:
      return owner?.type === 'UpdateExpression' || owner?.type === 'ArrayPattern'
  }
}

/** Whether `parent` only asks a question about `node`. */
function isTest(parent: Node, node: Node): boolean {
  switch (parent.type) {
    case 'BinaryExpression':
      return COMPARISONS.includes(parent.operator)
    case 'UnaryExpression':
      return parent.operator === '!' || parent.operator === 'typeof'
    case 'SwitchStatement':
      return parent.discriminant === node
    case 'CallExpression':
      return TESTING_CALLS.includes(calleeName(parent)) && parent.arguments[0] === node
    case 'LogicalExpression':
      return true
    default:
      return 'test' in parent && parent.test === node
  }
}

/** In `a || b ?? c`, the last resort of both `a` and `b` is `c`. */
function lastResortOf(site: Site): Node | undefined {
  let lastResort: Node | undefined
  for (let at = site; at.parent; at = at.parent) {
    const { node: parent } = at.parent
    if (parent.type !== 'LogicalExpression' || parent.operator === '&&') break
    if (parent.left === at.node) lastResort = parent.right
  }
  return lastResort
}

/** The `b` in `env.A ? env.A : b`, where `site` is the test. */
function alternativeOf({ node, parent }: Site): Node | undefined {
  if (parent?.node.type !== 'ConditionalExpression' || parent.node.test !== node) return undefined
  const { test, consequent, alternate } = parent.node
  const tested = meaningOf(test, parent.scope)
  const givesItself = tested?.startsWith('env.') && meaningOf(consequent, parent.scope) === tested
  return givesItself ? alternate : undefined
}

/** A fallback as it is recorded. The text of one in a legacy code page is not known. */
export function fallbackOf(node: Node, scope: Scope): string {
  const text = literalOf(initializerOf(node, scope))
  return text === undefined || text.includes('\ufffd') ? EXPRESSION : text
}

/** Follows a looked-up value outwards, to see whether it is written, defaulted or tested. */
export function usageOf(start: Site): Usage {
  let site = start
  let hasOptionalChain = false
  while (site.parent && passesOn(site.parent.node, site.node)) {
    site = site.parent
    if (site.node.type.startsWith('Optional')) hasOptionalChain = true
  }
  if (!site.parent) return { kind: 'read' }
  if (isTarget(site) && unwrap(site.node) === start.node) return { kind: 'write' }

  const alternative = alternativeOf(site)
  const substitute = alternative ?? lastResortOf(site)
  if (stops(substitute)) return { kind: 'read', check: 'demanded' }
  if (substitute) {
    const fallback = fallbackOf(substitute, site.scope)
    return alternative ? { kind: 'read', fallback, check: 'tested' } : { kind: 'read', fallback }
  }
  if (isTest(site.parent.node, site.node)) {
    return { kind: 'read', check: isDemand(site.parent) ? 'demanded' : 'tested' }
  }
  return hasOptionalChain ? { kind: 'read', check: 'tested' } : { kind: 'read' }
}

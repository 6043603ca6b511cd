import type { Node } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import type { Scope, Site } from './sites'
import { calleeName, isWrapper, literalOf, unwrap } from './syntax'
import { EXPRESSION, type Reference } from './types'

/** What code does with a value that it has looked up. */
export interface Usage extends Pick<Reference, 'kind' | 'fallback'> {
  /** `tested` copes with it being unset; `demanded` tests it in order to stop. */
  check?: 'tested' | 'demanded'
}

const CONVERSIONS = /^(Number|String|parseInt|parseFloat)$/

/** Whether `parent` hands on the value of `node`, perhaps converted, and survives its being unset. */
function passesOn(parent: Node, node: Node): boolean {
  if (isWrapper(parent)) return true
  if (parent.type === 'UnaryExpression') return parent.operator === '+'
  if (parent.type === 'OptionalMemberExpression') return parent.object === node
  if (parent.type === 'OptionalCallExpression') return parent.callee === node
  if (parent.type !== 'CallExpression' || parent.arguments[0] !== node) return false
  return CONVERSIONS.test(calleeName(parent))
}

/** Whether a statement or an expression ends the program. */
function stops(node: Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.some(stops)
  if (node?.type === 'ExpressionStatement') return stops(node.expression)
  if (node?.type === 'ArrowFunctionExpression') return stops(node.body)
  if (node?.type !== 'CallExpression') return node?.type === 'ThrowStatement'
  return /^(exit|throw|fail|die|raise|panic)/.test(calleeName(node)) || stops(node.callee)
}

/** Whether the test at `site` is `if (!value) throw`, perhaps among others joined by `||`. */
function isDemand(site: Site): boolean {
  const { node } = site
  const asksIfUnset =
    node.type === 'UnaryExpression'
      ? node.operator === '!'
      : node.type === 'BinaryExpression' &&
        /^===?$/.test(node.operator) &&
        (node.right.type === 'NullLiteral' ||
          (node.right.type === 'Identifier' && node.right.name === 'undefined'))
  let above = site.parent
  while (above?.node.type === 'LogicalExpression' && above.node.operator === '||')
    above = above.parent
  return asksIfUnset && above?.node.type === 'IfStatement' && stops(above.node.consequent)
}

function isTarget(site: Site): boolean {
  const parent = site.parent?.node
  if (parent?.type === 'AssignmentExpression' || parent?.type === 'AssignmentPattern')
    return parent.left === site.node
  if (parent?.type === 'ObjectProperty')
    return parent.value === site.node && site.parent?.parent?.node.type === 'ObjectPattern'
  return (
    parent?.type === 'UpdateExpression' ||
    parent?.type === 'ArrayPattern' ||
    (parent?.type === 'UnaryExpression' && parent.operator === 'delete')
  )
}

function isTest(parent: Node, node: Node): boolean {
  if (parent.type === 'BinaryExpression') return /^[=!]==?$/.test(parent.operator)
  if (parent.type === 'UnaryExpression')
    return parent.operator === '!' || parent.operator === 'typeof'
  if (parent.type === 'SwitchStatement') return parent.discriminant === node
  if (parent.type === 'CallExpression') {
    return /^(Boolean|test|includes|has)$/.test(calleeName(parent)) && parent.arguments[0] === node
  }
  return parent.type === 'LogicalExpression' || ('test' in parent && parent.test === node)
}

/** A fallback as it is recorded. The text of one in a legacy code page is not known. */
export function fallbackOf(node: Node, scope: Scope): string {
  const text = literalOf(initializerOf(node, scope))
  return text === undefined || text.includes('\ufffd') ? EXPRESSION : text
}

/** Follows a looked-up value outwards, to see whether it is written, defaulted or tested. */
export function usageOf(start: Site): Usage {
  let site = start
  let isChained = false
  while (site.parent && passesOn(site.parent.node, site.node)) {
    site = site.parent
    isChained ||= site.node.type.startsWith('Optional')
  }
  if (!site.parent) return { kind: 'read' }
  if (isTarget(site) && unwrap(site.node) === start.node) return { kind: 'write' }

  // In `a || b || c`, the fallback of both `a` and `b` is `c`.
  let last: Node | undefined
  for (
    let at = site;
    at.parent?.node.type === 'LogicalExpression' && at.parent.node.operator !== '&&';
    at = at.parent
  ) {
    if (at.parent.node.left === at.node) last = at.parent.node.right
  }
  const { node: parent, scope } = site.parent
  const isOwnTest =
    parent.type === 'ConditionalExpression' &&
    parent.test === site.node &&
    meaningOf(parent.test, scope)?.startsWith('env.')
  if (isOwnTest && meaningOf(parent.consequent, scope) === meaningOf(parent.test, scope))
    last = parent.alternate
  if (last)
    return stops(last)
      ? { kind: 'read', check: 'demanded' }
      : {
          kind: 'read',
          fallback: fallbackOf(last, site.scope),
          ...(isOwnTest && { check: 'tested' }),
        }
  if (!isTest(site.parent.node, site.node))
    return isChained ? { kind: 'read', check: 'tested' } : { kind: 'read' }
  return { kind: 'read', check: isDemand(site.parent) ? 'demanded' : 'tested' }
}

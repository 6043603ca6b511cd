// Whether code ends the program, and whether it always runs.
import type { CallExpression, Node } from '@babel/types'
import { callsAmong, destinationsOf } from './destinations'
import { calleeName, keyOf, literalOf, receiverOf } from './nodes'
import { ancestry, isFunction, type Site } from './sites'

/** The name of a function that ends the program. */
const STOPPING_CALL = /^(exit|throw|fail|die|raise|panic)(?![a-z])/
/** A spinner or a task may `fail` and go on. */
const MILD_METHOD = /^(fail|raise)/
/** These call their function for each item of a list, at once. */
const ITERATIONS = ['forEach', 'map', 'flatMap', 'filter', 'some', 'every', 'find', 'reduce']

function isStoppingCall(call: CallExpression): boolean {
  const receiver = receiverOf(call)
  const isMild = receiver && keyOf(receiver) !== 'assert' && MILD_METHOD.test(calleeName(call))
  return STOPPING_CALL.test(calleeName(call)) && !isMild
}

const isCallOf = (name: string) => (node: Node) =>
  node.type === 'ExpressionStatement' &&
  node.expression.type === 'CallExpression' &&
  calleeName(node.expression) === name
const logsAnError = isCallOf('error')
const exits = isCallOf('exit')

/** Whether a statement or an expression ends the program with a failure. */
export function stops(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case 'ThrowStatement':
      return true
    case 'BlockStatement':
      return node.body.some(stops) || (node.body.some(logsAnError) && node.body.some(exits))
    case 'ExpressionStatement':
      return stops(node.expression)
    case 'ReturnStatement':
      return stops(node.argument)
    case 'ArrowFunctionExpression':
      return stops(node.body)
    case 'CallExpression':
      return isStoppingCall(node) ? !isSuccessfulExit(node) : stops(node.callee)
    default:
      return false
  }
}

function isSuccessfulExit(node: Node): boolean {
  if (node.type !== 'CallExpression' || calleeName(node) !== 'exit') return false
  return node.arguments.length === 0 || literalOf(node.arguments[0]) === '0'
}

/** Whether a statement may leave its block without a failure, so that what follows does not run. */
function mayLeave(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case 'ReturnStatement':
    case 'ContinueStatement':
      return true
    case 'BlockStatement':
      return node.body.some(mayLeave)
    case 'IfStatement':
      return mayLeave(node.consequent) || mayLeave(node.alternate)
    case 'TryStatement':
      return mayLeave(node.block) || mayLeave(node.handler?.body)
    case 'SwitchStatement':
      return node.cases.some(({ consequent }) => consequent.some(mayLeave))
    case 'ExpressionStatement':
      return isSuccessfulExit(node.expression)
    default:
      return false
  }
}

/** Whether the branch of an `if` that stops has a way out before it does. */
export function hasWayOut({ node }: Site): boolean {
  const branch =
    node.type === 'IfStatement' ? [node.consequent, node.alternate].find(stops) : undefined
  if (branch?.type !== 'BlockStatement') return false
  // Where an error is logged and the exit has no code, that exit is the last statement.
  return branch.body.slice(0, branch.body.findIndex(stops)).some(mayLeave)
}

/** Whether `child` runs whenever `owner` does, and a failure in it gets out. */
function runsWith(child: Node, owner: Node): boolean {
  switch (owner.type) {
    case 'Program':
    case 'BlockStatement':
      return !owner.body.slice(0, (owner.body as Node[]).indexOf(child)).some(mayLeave)
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'WhileStatement':
      return owner.test === child
    case 'LogicalExpression':
    case 'AssignmentPattern':
      return owner.left === child
    case 'TryStatement':
      return owner.block === child && (!owner.handler || stops(owner.handler.body))
    case 'ClassProperty':
      return owner.static
    case 'OptionalCallExpression':
      return owner.callee === child
    default:
      return owner.type !== 'SwitchCase'
  }
}

/** The function or the program with which a site always runs, if it always does. */
export function alwaysRunsIn(site: Site): Site | undefined {
  const { node, parent } = site
  if (!parent) return site
  if (isFunction(parent.node)) return parent
  return runsWith(node, parent.node) ? alwaysRunsIn(parent) : undefined
}

/** The call, such as `list.forEach(...)`, to which a function is handed for each item. */
export function iterationAround({ node, parent }: Site): Site | undefined {
  if (parent?.node.type !== 'CallExpression' || parent.node.arguments[0] !== node) return undefined
  return ITERATIONS.includes(calleeName(parent.node)) ? parent : undefined
}

/** Whether a site is in the body of a loop, which may have nothing to go through. */
export const isInLoop = (site: Site): boolean =>
  ancestry(site).some((one) => {
    const owner = one.parent?.node
    const isBody = owner?.type.startsWith('For') && 'body' in owner && owner.body === one.node
    return isBody || (isFunction(one.node) && iterationAround(one) !== undefined)
  })

/** Whether a call's promise has a `catch` that lets the program live on. */
function isCaught({ parent }: Site): boolean {
  const call = parent?.parent
  if (parent?.node.type !== 'MemberExpression' || call?.node.type !== 'CallExpression') return false
  return calleeName(call.node) === 'catch' ? !stops(call.node.arguments[0]) : isCaught(call)
}

/** Whether a site runs whenever its file is loaded. */
export function runsAtLoad(site: Site, seen = new Set<Site>()): boolean {
  const owner = alwaysRunsIn(site)
  if (!owner || seen.has(owner)) return false
  if (owner.node.type === 'Program') return true
  seen.add(owner)
  const iteration = iterationAround(owner)
  const calls = iteration ? [iteration] : callsAmong(destinationsOf(owner))
  return calls.some((call) => !isCaught(call) && runsAtLoad(call, seen))
}

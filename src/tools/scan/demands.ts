// Whether a test of a value is there to stop the program when the value is unset.
import type { Node } from '@babel/types'
import { type Destinations, destinationsOf, destinationsOfTarget } from './destinations'
import { calleeName, isWrapper, keyOf, literalOf, receiverOf } from './nodes'
import { isFunction, type Site } from './sites'
import { iterationAround, stops } from './stops'

/** These throw unless their first argument is truthy. */
const ASSERTION = /^(assert|invariant|ok)$/

const isNothing = (node: Node) => node.type === 'NullLiteral' || keyOf(node) === 'undefined'

/** What an expression comes to when the variable is unset, or when a list of unset variables has an item. */
interface Answer {
  site: Site
  isTrue: boolean
}

/** The answer of the expression around an answer, if that one alone decides it. */
function outerAnswer({ site: { node, parent }, isTrue }: Answer): Answer | undefined {
  if (!parent) return undefined
  const owner = parent.node
  if (isWrapper(owner)) return { site: parent, isTrue }
  switch (owner.type) {
    case 'UnaryExpression':
      if (owner.operator === 'typeof') return { site: parent, isTrue }
      return owner.operator === '!' ? { site: parent, isTrue: !isTrue } : undefined
    case 'LogicalExpression':
      return owner.operator === (isTrue ? '||' : '&&') ? { site: parent, isTrue } : undefined
    case 'BinaryExpression': {
      const other = owner.left === node ? owner.right : owner.left
      const isEqual = owner.operator.startsWith('=')
      if (isTrue) return literalOf(other) === '0' ? { site: parent, isTrue: !isEqual } : undefined
      const isComparison = /^[!=]=/.test(owner.operator)
      const isTypeTest = node.type === 'UnaryExpression' && literalOf(other) === 'string'
      if (isComparison && isTypeTest) return { site: parent, isTrue: !isEqual }
      return isComparison && isNothing(other) ? { site: parent, isTrue: isEqual } : undefined
    }
    case 'OptionalMemberExpression':
    case 'OptionalCallExpression':
      return isTrue ? undefined : { site: parent, isTrue }
    default:
      return undefined
  }
}

/** The statement after one, in the same block. */
function nextStatementOf({ node, parent }: Site): Node | undefined {
  if (parent?.node.type !== 'BlockStatement') return undefined
  const statements: Node[] = parent.node.body
  return statements[statements.indexOf(node) + 1]
}

const statementsOf = (node: Node): Node[] => (node.type === 'BlockStatement' ? node.body : [node])

/** The place that stops the program once a list has an item: `if (missing.length > 0) throw`. */
function stopOnItemsOf({ holders }: Destinations): Site | undefined {
  return holders
    .map(({ site: { parent } }) => {
      const isLength =
        parent?.node.type === 'MemberExpression' && keyOf(parent.node.property) === 'length'
      return isLength ? stopOn({ site: parent, isTrue: true }) : undefined
    })
    .find(Boolean)
}

/** The same for the list that a branch adds to: `missing.push(name)`. */
function stopAfterPush(branch: Node, statement: Site): Site | undefined {
  const [first] = statementsOf(branch)
  const call = first?.type === 'ExpressionStatement' ? first.expression : undefined
  const list = call?.type === 'CallExpression' && calleeName(call) === 'push' && receiverOf(call)
  return list ? stopOnItemsOf(destinationsOfTarget(list, statement)) : undefined
}

/** The same for an answer that a function gives to `filter`, `some` or `every`. */
function stopAfterIteration(callback: Site, isTrue: boolean): Site | undefined {
  const call = iterationAround(callback)
  if (call?.node.type !== 'CallExpression') return undefined
  const method = calleeName(call.node)
  const results = destinationsOf(call)
  if (method === 'filter') return isTrue ? stopOnItemsOf(results) : undefined
  const isDecided = isTrue ? method === 'some' || method === 'find' : method === 'every'
  return isDecided
    ? results.holders.map(({ site }) => stopOn({ site, isTrue })).find(Boolean)
    : undefined
}

function stopInBranches(statement: Site, isTrue: boolean): Site | undefined {
  const { node } = statement
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return undefined
  const taken = isTrue ? node.consequent : node.alternate
  if (taken) return stops(taken) ? statement : stopAfterPush(taken, statement)
  // `if (value) return value`, and then a `throw`
  const returns = statementsOf(node.consequent).at(-1)?.type === 'ReturnStatement'
  return returns && stops(nextStatementOf(statement)) ? statement : undefined
}

function stopOn(answer: Answer): Site | undefined {
  const outer = outerAnswer(answer)
  if (outer) return stopOn(outer)
  const { site, isTrue } = answer
  const { node, parent } = site
  if (!parent) return undefined
  const owner = parent.node
  if ('test' in owner && owner.test === node) return stopInBranches(parent, isTrue)
  if (owner.type === 'CallExpression' && owner.arguments[0] === node) {
    return !isTrue && ASSERTION.test(calleeName(owner)) ? parent : undefined
  }
  const returner = owner.type === 'ReturnStatement' ? parent.parent?.parent : parent
  return returner && isFunction(returner.node) ? stopAfterIteration(returner, isTrue) : undefined
}

/** The place that stops the program because the value at `site` is unset, if that value is tested so. */
export const demandOf = (site: Site): Site | undefined => stopOn({ site, isTrue: false })

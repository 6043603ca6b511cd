import type { BinaryExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from '../../scan/meaning'
import { calleeName, keyOf, literalOf, receiverOf, unwrap } from '../../scan/nodes'
import { ancestry, type Scope, type Site } from '../../scan/sites'

/** What a test gives in a browser, or `undefined` if that depends on more. */
type Answer = boolean | undefined

const FLAGS = new Map([
  ['env.SSR', false],
  ['env.NEXT_RUNTIME', false],
  ['meta.server', false],
  ['process.server', false],
  ['meta.client', true],
  ['meta.browser', true],
  ['process.client', true],
  ['process.browser', true],
])
/** Whether a browser has each global. Code that asks for `process` knows that it may be absent. */
const GLOBALS = new Map([
  ['window', true],
  ['document', true],
  ['localStorage', true],
  ['process', false],
])
/** Flags that another module defines, such as `isServer`, `IS_BROWSER` and SvelteKit's `browser`. */
const SERVER_FLAG = /^(is_?(server(_?side)?|ssr|node)|server|ssr)$/i
const BROWSER_FLAG = /^(is_?(browser|client(_?side)?)|browser|canUseDOM)$/i
/** The calls whose functions TanStack Start keeps on the server. */
const SERVER_CALL = /^createServer(Only)?Fn$/
/** How many constants are followed. One that is defined by itself must not be for ever. */
const MAX_DEPTH = 12

const not = (answer: Answer): Answer => (answer === undefined ? undefined : !answer)

function globalName(node: Node): string {
  const isOfGlobalThis = node.type === 'MemberExpression' && keyOf(node.object) === 'globalThis'
  return keyOf(isOfGlobalThis ? unwrap(node.property) : node) ?? ''
}

/** Whether `subject` equals `other` in a browser. */
function isEqual(subject: Node, other: Node, scope: Scope): Answer {
  const text = keyOf(other)
  if (subject.type === 'UnaryExpression' && subject.operator === 'typeof') {
    const isThere = GLOBALS.get(globalName(unwrap(subject.argument)))
    return text === 'undefined' ? not(isThere) : isThere
  }
  const meaning = meaningOf(subject, scope) ?? ''
  if (meaning === 'env.NODE_ENV') return literalOf(other) === 'test' ? false : undefined
  const flag = FLAGS.get(meaning) ?? GLOBALS.get(globalName(subject))
  return text === 'false' || text === 'undefined' ? not(flag) : flag
}

function compare({ operator, left, right }: BinaryExpression, scope: Scope): Answer {
  const answer = isEqual(unwrap(left), right, scope) ?? isEqual(unwrap(right), left, scope)
  if (operator.startsWith('==')) return answer
  return operator.startsWith('!=') ? not(answer) : undefined
}

function answerByName(node: Node): Answer {
  const named = node.type === 'CallExpression' ? node.callee : node
  const name = keyOf(named.type === 'MemberExpression' ? named.property : named) ?? ''
  if (BROWSER_FLAG.test(name)) return true
  return SERVER_FLAG.test(name) ? false : GLOBALS.get(globalName(node))
}

function answerTo(test: Node, scope: Scope, depth = 0): Answer {
  if (depth > MAX_DEPTH) return undefined
  const node = initializerOf(test, scope)
  const inner = (part: Node) => answerTo(part, scope, depth + 1)
  if (node.type === 'UnaryExpression' && node.operator === '!') return not(inner(node.argument))
  if (node.type === 'BinaryExpression') return compare(node, scope)
  if (node.type === 'LogicalExpression') {
    const [left, right] = [inner(node.left), inner(node.right)]
    const deciding = node.operator !== '&&'
    if (left === deciding || right === deciding) return deciding
    return left === right ? left : undefined
  }
  return FLAGS.get(meaningOf(test, scope) ?? '') ?? answerByName(unwrap(test))
}

/** Whether a browser never gets past a statement. */
function leaves(node: Node | null | undefined, scope: Scope): boolean {
  if (node?.type === 'BlockStatement') return node.body.some((one) => leaves(one, scope))
  if (node?.type !== 'IfStatement') return /^(Return|Throw)Statement$/.test(node?.type ?? '')
  const answer = answerTo(node.test, scope)
  return answer !== undefined && leaves(answer ? node.consequent : node.alternate, scope)
}

function isServerCall(node: Node | undefined): boolean {
  if (node?.type !== 'CallExpression') return false
  const name = calleeName(node)
  return name === 'server' || SERVER_CALL.test(name) || isServerCall(receiverOf(node))
}

/** Whether the node around a site keeps a browser out of it. */
function isKeptOut({ node, parent, scope }: Site): boolean {
  const owner = parent?.node
  switch (owner?.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return node !== owner.test && answerTo(owner.test, scope) === (node === owner.alternate)
    case 'LogicalExpression':
      return node === owner.right && answerTo(owner.left, scope) === (owner.operator !== '&&')
    case 'BlockStatement': {
      if (owner.directives.some(({ value }) => value.value === 'use server')) return true
      const earlier = owner.body.slice(0, (owner.body as Node[]).indexOf(node))
      return earlier.some((statement) => leaves(statement, scope))
    }
    case 'CallExpression':
      return node !== owner.callee && isServerCall(owner)
    default:
      return false
  }
}

/** Whether only a server gets to a site, by a test around it, an early return or a server function. */
export const isGuarded = (site: Site): boolean => ancestry(site).some(isKeptOut)

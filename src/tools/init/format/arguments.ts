import type { CallExpression, Node } from '@babel/types'
import { isFunction } from '../../scan/sites'
import { spanOf } from '../module-editor'
import { printArrow } from './arrow'
import { withComments } from './comments'
import { broken, choice, type Doc, join, mustBreak } from './doc'
import { type Printer, printList } from './printer'

/** The bodies with which an arrow function may start on the line of its call. */
const HUGGED_BODIES = [
  'BlockStatement',
  'ObjectExpression',
  'ArrayExpression',
  'CallExpression',
  'OptionalCallExpression',
  'ConditionalExpression',
]

/** Whether an argument may start on the line of its call, and end on another. */
function canHug(node: Node): boolean {
  if (node.type === 'ObjectExpression') return node.properties.length > 0
  if (node.type === 'ArrayExpression') return node.elements.length > 0
  if (node.type === 'ArrowFunctionExpression') return HUGGED_BODIES.includes(node.body.type)
  return node.type === 'FunctionExpression'
}

/** Whether functions are put together here. They read best with a line for each argument. */
function isComposition(args: Node[]): boolean {
  const takesFunction = (arg: Node) =>
    arg.type === 'CallExpression' && arg.arguments.some(isFunction)
  return args.length > 1 && (args.filter(isFunction).length > 1 || args.some(takesFunction))
}

/** A function with a block, and one short argument after it. */
function startsWithBlock([first, second, ...more]: Node[]): boolean {
  if (!first || !second || more.length > 0 || canHug(second)) return false
  const hasBlock =
    isFunction(first) && 'body' in first && (first.body as Node).type === 'BlockStatement'
  const isLongCall = second.type === 'CallExpression' && second.arguments.length > 1
  return hasBlock && !isLongCall && !isFunction(second) && second.type !== 'ConditionalExpression'
}

/** An argument that opens on the line of its call, and is broken inside. */
function printHugged(node: Node, printer: Printer): Doc {
  if (node.type === 'ArrowFunctionExpression') return printArrow(node, printer, { isHugged: true })
  return broken(printer.print(node))
}

/** A call's type arguments, and its arguments in their parentheses. */
export function printArguments(call: CallExpression, printer: Printer): Doc {
  const { text, print } = printer
  const { arguments: nodes, typeParameters: types, callee } = call
  const inside = { start: spanOf(types ?? callee).end, end: spanOf(call).end - ')'.length }
  const typesDoc = types ? print(types) : ''
  const list = (isForced: boolean) =>
    printList({ nodes, inside, brackets: '()', isForced }, printer)

  const { items, below } = withComments<Node>(text, nodes, inside)
  const hasComments =
    below.length > 0 || items.some(({ above, beside }) => above.length + beside.length > 0)
  const last = nodes.at(-1)
  if (!last || hasComments || isComposition(nodes)) return [typesDoc, list(isComposition(nodes))]

  const hugsLast = canHug(last) && nodes.at(-2)?.type !== last.type
  const hugged = startsWithBlock(nodes) ? nodes[0] : last
  if (hugged === last && !hugsLast) return [typesDoc, list(false)]
  if (nodes.some((node) => node !== hugged && mustBreak(print(node)))) return [typesDoc, list(true)]

  const inLine = (docs: Doc[]) => ['(', join(docs, ', '), ')']
  const hugging = nodes.map((node) => (node === hugged ? printHugged(node, printer) : print(node)))
  const flat = nodes.map(print)
  const layouts = mustBreak(flat) ? [hugging] : [flat, hugging]
  return [typesDoc, choice(layouts.map(inLine), list(true))]
}

import type { CallExpression, Node } from '@babel/types'
import { spanOf } from '../module-editor'
import { printArguments } from './arguments'
import { splitGap } from './comments'
import { aside, choice, type Doc, group, hardLine, indent, mustBreak } from './doc'
import { type Printer, printComment } from './printer'

/** One `.method(...)` of a chain. */
interface Link {
  call: CallExpression
  name: string
  /** What stands between the receiver and the name. */
  gap: string
}

/** The longest pattern that counts as a simple argument. */
const SIMPLE_PATTERN_LENGTH = 5

/** Whether an argument has no logic in it. A long chain with any other takes a line for each call. */
function isSimple(node: Node | null): boolean {
  switch (node?.type) {
    case 'RegExpLiteral':
      return node.pattern.length <= SIMPLE_PATTERN_LENGTH
    case 'ArrayExpression':
      return node.elements.every(isSimple)
    case 'ObjectExpression':
      return node.properties.every((one) => one.type === 'ObjectProperty' && isSimple(one.value))
    case 'CallExpression':
    case 'NewExpression':
      return isSimple(node.callee) && node.arguments.every(isSimple)
    case 'MemberExpression':
      return isSimple(node.object)
    case 'UnaryExpression':
      return isSimple(node.argument)
    default:
      return node === null || node.type === 'Identifier' || node.type.endsWith('Literal')
  }
}

/** Takes `z.coerce.number().min(1)` apart into its head `z.coerce`, and its links. */
function chainOf(node: Node, text: string): { head: Node; links: Link[] } {
  if (node.type !== 'CallExpression') return { head: node, links: [] }
  const { callee } = node
  if (callee.type !== 'MemberExpression' || callee.computed) return { head: node, links: [] }
  const { object, property } = callee
  const { head, links } = object.extra?.parenthesized
    ? { head: object, links: [] }
    : chainOf(object, text)
  const { start, end } = spanOf(property)
  const link = {
    call: node,
    name: text.slice(start, end),
    gap: text.slice(spanOf(object).end, start),
  }
  return { head, links: [...links, link] }
}

/** A call, or a chain of them on one line or with a line for each. */
export function printCall(node: CallExpression, printer: Printer): Doc {
  const { head, links } = chainOf(node, printer.text)
  if (links.length === 0) return [printer.print(node.callee), printArguments(node, printer)]

  const printedHead = printer.print(head)
  const printed = links.map(({ call, name, gap }) => ({
    doc: ['.', name, printArguments(call, printer)],
    ...splitGap(gap),
  }))
  const docs = printed.map(({ doc }) => doc)
  const hasComments = printed.some(({ beside, above }) => [...beside, ...above].some(Boolean))
  const oneLine = [printedHead, docs]
  // A capital marks a factory, such as `Object`, which keeps its first call beside it.
  const isFactory = head.type === 'Identifier' && /^[A-Z]/.test(head.name)
  const besideHead = isFactory && !hasComments ? 1 : 0
  if (links.length <= besideHead + 1 && !hasComments) return oneLine

  const lines = printed
    .slice(besideHead)
    .map(({ doc, beside, above }) => [
      beside.map((comment) => aside(` ${comment}`)),
      above.map((comment) => [hardLine, printComment(comment)]),
      hardLine,
      doc,
    ])
  const expanded = group([printedHead, docs.slice(0, besideHead), indent(lines)])
  const calls = [
    ...(head.type === 'CallExpression' ? [head] : []),
    ...links.map(({ call }) => call),
  ]
  const isComplex = calls.length > 2 && !calls.every((call) => call.arguments.every(isSimple))
  if (hasComments || isComplex || mustBreak([printedHead, docs.slice(0, -1)])) return expanded
  return choice([oneLine], expanded)
}

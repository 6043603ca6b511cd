// Lays out the kinds of expression that schemas are made of. Any other keeps its own line breaks.
import type { ArrayExpression, Node, ObjectProperty } from '@babel/types'
import { spanOf } from '../module-editor'
import { printArrow } from './arrow'
import { printAsWritten } from './as-written'
import { printCall } from './call'
import { commentsIn } from './comments'
import { type Doc, group, indent, join, line, widthOf } from './doc'
import { type Printer, printList } from './printer'
import type { Style } from './style'

/** Whether a value that is too long moves below its key. Any other breaks inside, or not at all. */
function movesBelowKey({ key, value }: ObjectProperty, { indent }: Style): boolean {
  if (value.type === 'LogicalExpression' || value.type === 'BinaryExpression') return true
  // Below a short key, it would gain next to no room.
  const isShortKey = spanOf(key).end - spanOf(key).start <= widthOf(indent) + ': '.length
  return !isShortKey && (value.type === 'MemberExpression' || value.type === 'StringLiteral')
}

const insideOf = (node: Node) => ({ start: spanOf(node).start + 1, end: spanOf(node).end - 1 })

/** Whether a comment stands between two of these nodes. */
function hasCommentsAmong(nodes: Node[], text: string): boolean {
  const spans = nodes.map(spanOf)
  const gaps = spans.slice(1).map(({ start }, at) => text.slice(spans[at]?.end, start))
  return gaps.flatMap(commentsIn).length > 0
}

/** `a`, `b` and `c` of `a || b || c`. */
function operandsOf(node: Node, operator: string): Node[] {
  const goesOn = 'left' in node && 'operator' in node && node.operator === operator
  if (!goesOn) return [node]
  const { left, right } = node
  return [...(left.extra?.parenthesized ? [left] : operandsOf(left, operator)), right]
}

function printProperty(node: ObjectProperty, { text, style, print }: Printer): Doc {
  const { key, value, computed, shorthand } = node
  if (shorthand || hasCommentsAmong([key, value], text)) return printAsWritten(node, text)
  const label = computed ? ['[', print(key), ']:'] : [print(key), ':']
  if (!movesBelowKey(node, style)) return [label, ' ', print(value)]
  return group([label, indent(line, print(value))])
}

function printArray(node: ArrayExpression, printer: Printer): Doc {
  const nodes = node.elements.filter((element) => element !== null)
  const hasHoles = nodes.length < node.elements.length
  // Numbers fill their lines, as they already do.
  if (hasHoles || nodes.some(({ type }) => type === 'NumericLiteral')) {
    return printAsWritten(node, printer.text)
  }
  const isRow = (one: Node) => one.type === 'ObjectExpression' && one.properties.length > 1
  const isForced = nodes.length > 1 && nodes.every(isRow)
  return printList({ nodes, inside: insideOf(node), brackets: '[]', isForced }, printer)
}

function printBare(node: Node, printer: Printer): Doc {
  const { text, print } = printer
  switch (node.type) {
    case 'ObjectExpression':
    case 'ObjectPattern': {
      const inside = insideOf(node)
      // An object stays open if its first key is on a new line.
      const isForced = /^[ \t\r]*\n/.test(text.slice(inside.start, inside.end))
      return printList({ nodes: node.properties, inside, brackets: '{}', isForced }, printer)
    }
    case 'ObjectProperty':
      return printProperty(node, printer)
    case 'ArrayExpression':
      return printArray(node, printer)
    case 'SpreadElement':
      return ['...', print(node.argument)]
    case 'CallExpression':
      return printCall(node, printer)
    case 'ArrowFunctionExpression':
      return printArrow(node, printer)
    case 'LogicalExpression':
    case 'BinaryExpression': {
      const operands = operandsOf(node, node.operator)
      if (hasCommentsAmong(operands, text)) return printAsWritten(node, text)
      return group(join(operands.map(print), [` ${node.operator}`, line]))
    }
    case 'ConditionalExpression': {
      const { test, consequent, alternate } = node
      const isNested = alternate.type === 'ConditionalExpression'
      if (isNested || hasCommentsAmong([test, consequent, alternate], text)) {
        return printAsWritten(node, text)
      }
      const branches = [line, '? ', indent(print(consequent)), line, ': ', indent(print(alternate))]
      return group([print(test), indent(branches)])
    }
    default:
      return printAsWritten(node, text)
  }
}

/** A printer for the nodes of `text`. */
export function printerOf(text: string, style: Style): Printer {
  // A call tries several layouts of each argument.
  const printed = new Map<Node, Doc>()
  function print(node: Node): Doc {
    const bare = printed.get(node) ?? printBare(node, printer)
    printed.set(node, bare)
    return node.extra?.parenthesized ? ['(', bare, ')'] : bare
  }
  const printer = { text, style, print }
  return printer
}

import type { ArrowFunctionExpression } from '@babel/types'
import { spanOf } from '../module-editor'
import { printAsWritten } from './as-written'
import { commentsIn } from './comments'
import { broken, type Doc, group, ifBroken, indent, line, softLine } from './doc'
import type { Printer } from './printer'

/** These bring their own brackets, and so start on the line of the arrow. */
const BRACKETED = ['BlockStatement', 'ObjectExpression', 'ArrayExpression', 'TemplateLiteral']

/** An arrow function. One that is hugged starts on the line of its call, and is broken inside. */
export function printArrow(
  node: ArrowFunctionExpression,
  printer: Printer,
  { isHugged = false } = {},
): Doc {
  const { text, style, print } = printer
  const { body } = node
  const beforeBody = text.slice(spanOf(node).start, spanOf(body).start)
  const head = beforeBody.slice(0, beforeBody.lastIndexOf('=>') + '=>'.length)
  if (head.includes('\n') || commentsIn(beforeBody).length > 0) return printAsWritten(node, text)
  if (BRACKETED.includes(body.type))
    return [head, ' ', isHugged ? broken(print(body)) : print(body)]

  // On the line of the arrow, a condition's parentheses keep `a => b ? c : d` from being misread.
  const inner =
    body.type === 'ConditionalExpression'
      ? [ifBroken('', '('), print({ ...body, extra: {} }), ifBroken('', ')')]
      : print(body)
  const ending = isHugged ? [style.lastArgumentComma, softLine] : ''
  return group([head, indent(line, inner), ending], isHugged)
}

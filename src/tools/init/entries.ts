// Reads the objects of schemas in a module that is being converted.
import type { Node, ObjectProperty } from '@babel/types'
import { initializerOf } from '../scan/meaning'
import { keyOf, unwrap } from '../scan/nodes'
import { lookUp, type Scope } from '../scan/sites'
import type { Conversion } from './conversion'
import { type Commented, commentsIn, withComments } from './format/comments'
import type { Member } from './members'
import { spanOf } from './module-editor'

/** One variable's schema with its comments, or comments alone. */
export type Entry = Commented<ObjectProperty | undefined>

export const commentsOnly = (above: string[]): Entry[] =>
  above.length > 0 ? [{ item: undefined, above, beside: [] }] : []

/** A variable's name, or the code that computes it. */
export const nameOf = ({ key, computed }: ObjectProperty, conversion: Conversion): string =>
  keyOf(key, computed) ?? `[${conversion.codeOf(key)}]`

/** Removes the `const` of an object whose only use is now written out. Returns the comments above it. */
function removeDeclaration(use: Node, scope: Scope, conversion: Conversion): string[] {
  if (use.type !== 'Identifier') return []
  const site = lookUp(use.name, scope)?.[0]?.parent?.parent
  const statement = site?.node
  const block = site?.parent?.node
  if (statement?.type !== 'VariableDeclaration' || block?.type !== 'Program') return []
  if (statement.declarations.length > 1 || conversion.usesOf(use.name, statement).length > 1)
    return []

  const { text } = conversion
  const { start, end } = spanOf(statement)
  const previous = block.body[block.body.indexOf(statement) - 1]
  // The comments at the top of a module are not the first statement's.
  const lineAfterPrevious = previous ? text.indexOf('\n', spanOf(previous).end) + 1 : 0
  const from = lineAfterPrevious > 0 ? Math.min(lineAfterPrevious, start) : start
  conversion.replaceSpan({ start: from, end: end + conversion.lineBreakAt(end).length }, '')
  conversion.dropAllBut(statement, initializerOf(use, scope))
  return commentsIn(text.slice(from, start))
}

/** The entries of an object of schemas, with those of the objects that it spreads. */
export function entriesOf(expression: Node, scope: Scope, conversion: Conversion): Entry[] {
  const object = initializerOf(expression, scope)
  if (object.type !== 'ObjectExpression') {
    const problem = `The schemas in ${conversion.excerptOf(expression)} are not written out in this file`
    conversion.note(expression, `${problem}, and are left out: wrap each in schema()`)
    return []
  }

  const { items, below } = withComments(conversion.text, object.properties, spanOf(object))
  const entries = items.flatMap(({ item, above, beside }): Entry[] => {
    if (item.type === 'ObjectProperty') return [{ item, above, beside }]
    const comments = commentsOnly([...above, ...beside])
    if (item.type === 'SpreadElement')
      return [...comments, ...entriesOf(item.argument, scope, conversion)]
    conversion.note(item, 'This method is no schema, and is left out')
    return comments
  })
  const heading = removeDeclaration(unwrap(expression), scope, conversion)
  return [...commentsOnly(heading), ...entries, ...commentsOnly(below)]
}

/** The entries as specs. Of several with one name, only the first of `ranked` is kept. */
export function specsOf(
  entries: Entry[],
  toSpec: (property: ObjectProperty) => string,
  conversion: Conversion,
  ranked = entries.toReversed(),
): Member[] {
  const winners = ranked.flatMap(({ item }) => item ?? [])
  const isWinner = (property: ObjectProperty) =>
    winners.find((one) => nameOf(one, conversion) === nameOf(property, conversion)) === property

  return entries.map(({ item, above, beside }) => {
    if (!item || !isWinner(item)) return { item: undefined, above, beside }
    const { key, value, computed } = item
    const label = computed ? `[${conversion.codeOf(key)}]` : conversion.codeOf(key)
    const afterKey = commentsIn(conversion.text.slice(spanOf(key).end, spanOf(value).start))
    return { item: `${label}: ${toSpec(item)}`, above: [...above, ...afterKey], beside }
  })
}

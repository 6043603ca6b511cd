// The keys of an object of schemas.
import type { Node, ObjectExpression, ObjectProperty } from '@babel/types'
import { initializerOf } from '../../scan/meaning'
import { calleeName, keyOf } from '../../scan/nodes'
import type { Scope } from '../../scan/sites'
import { descriptionIn } from '../description'
import { withComments } from '../format/comments'
import { spanOf } from '../module-editor'
import { callsOf } from '../zod-schema'
import { OBJECT_MAKERS } from './application'
import type { Note } from './object-rules'

/** One variable of a schema. */
export interface Key {
  name: string
  property: ObjectProperty
  /** What the comments above it say. */
  description: string | undefined
}

const COMMENT_MARKS = /^\s*(\/\/|\/\*+|\*(?!\/))?|\*\/$/g
const FOR_TOOLS = /^(eslint-|@ts-|biome-ignore|prettier-ignore)/
const KEY_IN_COMMENT = /^["']?[A-Z][A-Z\d_]*["']?: *(z|Joi)\b/

/** The description in the comments above a key, after the last blank line and any key that is commented out. */
function descriptionAbove(above: string[], name: string): string | undefined {
  const lines = above
    .slice(above.lastIndexOf('') + 1)
    .flatMap((comment) => comment.split('\n'))
    .map((line) => line.replace(COMMENT_MARKS, '').trim())
    .filter((line) => !FOR_TOOLS.test(line))
  const own = lines.slice(lines.findLastIndex((line) => KEY_IN_COMMENT.test(line)) + 1)
  // The rest of a key that is commented out goes on with its calls.
  return descriptionIn(
    own.filter((line) => !/^\.\w+\(/.test(line)),
    name,
  )
}

/** The object literal that an expression stands for, also as the `.shape` of a plain `z.object()`. */
export function objectIn(expression: Node, scope: Scope): ObjectExpression | undefined {
  const node = initializerOf(expression, scope)
  if (node.type === 'ObjectExpression') return node
  if (node.type !== 'MemberExpression' || keyOf(node.property, node.computed) !== 'shape')
    return undefined
  const [call, ...inner] = callsOf(node.object, scope)
  const [shape] =
    call && inner.length === 0 && OBJECT_MAKERS.includes(calleeName(call)) ? call.arguments : []
  const literal = shape && initializerOf(shape, scope)
  return literal?.type === 'ObjectExpression' ? literal : undefined
}

/** The keys of an object with those that it spreads, and a note on each member that is no variable. */
export function keysOf(
  object: ObjectExpression,
  scope: Scope,
  text: string,
  seen: Node[] = [],
): (Key | Note)[] {
  const { items } = withComments(text, object.properties, spanOf(object))
  return items.flatMap(({ item, above }): (Key | Note)[] => {
    if (item.type === 'SpreadElement') {
      const spread = objectIn(item.argument, scope)
      if (spread && !seen.includes(spread)) return keysOf(spread, scope, text, [...seen, spread])
      return [
        { node: item, message: 'These schemas are not written out in this file, and are left out' },
      ]
    }
    const name = keyOf(item.key, item.computed)
    if (item.type !== 'ObjectProperty' || name === undefined) {
      return [{ node: item, message: 'This computed key is left out' }]
    }
    return [{ name, property: item, description: descriptionAbove(above, name) }]
  })
}

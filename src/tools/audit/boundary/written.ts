// Options as far as they are written out. `undefined` means that only running the code would tell.
import type { Node } from '@babel/types'
import { initializerOf } from '../../scan/meaning'
import { keyOf, literalOf } from '../../scan/nodes'
import type { Scope } from '../../scan/sites'

function allOrNothing(parts: (string[] | undefined)[]): string[] | undefined {
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined
}

/** The texts of an option that is a string or a list of them. An absent one has none. */
export function textsOf(option: Node | undefined, scope: Scope): string[] | undefined {
  if (!option) return []
  const node = initializerOf(option, scope)
  const items = node.type === 'ArrayExpression' ? node.elements : [node]
  const texts = items.map((item) => literalOf(item && initializerOf(item, scope)))
  return texts.every((text) => text !== undefined) ? texts : undefined
}

/** The keys of an object literal, with those of the literals that it spreads. */
export function membersOf(object: Node, scope: Scope, outer: Node[] = []): string[] | undefined {
  const node = initializerOf(object, scope)
  if (node.type !== 'ObjectExpression' || outer.includes(node)) return undefined
  const parts = node.properties.map((member) => {
    if (member.type === 'SpreadElement') return membersOf(member.argument, scope, [...outer, node])
    const key = keyOf(member.key, member.computed)
    return key === undefined ? undefined : [key]
  })
  return allOrNothing(parts)
}

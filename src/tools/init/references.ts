import type { Identifier, Node } from '@babel/types'

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value

/** The `a` of `x.a` or of `{ a: 1 }` names no variable. */
const isPropertyName = (owner: Node, key: string) =>
  (key === 'key' || key === 'property') && !('computed' in owner && owner.computed)

/** Every place under `node` that has this name, in types too. A name that hides another counts. */
export function referencesTo(name: string, node: Node): Identifier[] {
  const inside = Object.entries(node).flatMap(([key, value]) => {
    const children = isPropertyName(node, key) ? [] : [value].flat().filter(isNode)
    return children.flatMap((child) => referencesTo(name, child))
  })
  return node.type === 'Identifier' && node.name === name ? [node, ...inside] : inside
}

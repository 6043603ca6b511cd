import type { Node } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import type { Scope, Site } from './sites'
import { keyOf, propertyOf } from './syntax'

/** The object literal at the root of a chain such as `z.object({ ... }).strict()`. */
function shapeOf(expression: Node, scope: Scope): Node | undefined {
  const node = initializerOf(expression, scope)
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  return keyOf(node.callee.property) === 'object'
    ? node.arguments[0]
    : node.callee.object.type === 'CallExpression'
      ? shapeOf(node.callee.object, scope)
      : undefined
}

/** Whether an expression is the env, or an object of its variables under their own names. */
function holdsEnv(expression: Node | undefined, scope: Scope): boolean {
  const node = expression && initializerOf(expression, scope)
  if (meaningOf(node, scope) === 'env') return true
  return (
    node?.type === 'ObjectExpression' &&
    node.properties.length > 0 &&
    node.properties.every(
      (one) =>
        one.type === 'ObjectProperty' && meaningOf(one.value, scope) === `env.${keyOf(one.key)}`,
    )
  )
}

function shapeAt({ node, scope }: Site): Node | undefined {
  if (node.type === 'ObjectProperty' && keyOf(node.key) === 'env')
    return propertyOf(node.value, 'schema')
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const method = keyOf(node.callee.property) ?? ''
  const nest = method === 'forRoot' && propertyOf(node.arguments[0], 'validationSchema')
  if (nest) return shapeOf(nest, scope)
  return /^(parse|safeParse|validate)$/.test(method) && holdsEnv(node.arguments[0], scope)
    ? shapeOf(node.callee.object, scope)
    : undefined
}

/** The shapes of the Zod, Joi and Astro schemas that a file applies to the environment. */
export function findSchemaShapes(sites: Site[]): { node: Node; scope: Scope }[] {
  const shapes = []
  for (const site of sites) {
    const node = shapeAt(site)
    if (node) shapes.push({ node, scope: site.scope })
  }
  return shapes
}

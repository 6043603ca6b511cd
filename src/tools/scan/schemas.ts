import type { Node } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, keyOf, propertyOf, receiverOf } from './nodes'
import type { Scope, Site } from './sites'

const VALIDATING_METHODS = ['parse', 'safeParse', 'validate']

/** The object literal at the root of a chain such as `z.object({ ... }).strict()`. */
function shapeOf(expression: Node, scope: Scope): Node | undefined {
  const node = initializerOf(expression, scope)
  if (node.type !== 'CallExpression') return undefined
  const receiver = receiverOf(node)
  if (receiver && calleeName(node) === 'object') return node.arguments[0]
  return receiver?.type === 'CallExpression' ? shapeOf(receiver, scope) : undefined
}

/** Whether an expression is the env, or an object of its variables under their own names. */
function holdsEnv(expression: Node | undefined, scope: Scope): boolean {
  const node = expression && initializerOf(expression, scope)
  if (meaningOf(node, scope) === 'env') return true
  if (node?.type !== 'ObjectExpression' || node.properties.length === 0) return false
  return node.properties.every((property) => {
    if (property.type !== 'ObjectProperty') return false
    return meaningOf(property.value, scope) === `env.${keyOf(property.key)}`
  })
}

function shapeAt({ node, scope }: Site): Node | undefined {
  // Astro's `env: { schema }`
  if (node.type === 'ObjectProperty' && keyOf(node.key) === 'env') {
    return propertyOf(node.value, 'schema')
  }
  if (node.type !== 'CallExpression') return undefined
  const receiver = receiverOf(node)
  if (!receiver) return undefined
  const method = calleeName(node)
  const [argument] = node.arguments

  // NestJS's `ConfigModule.forRoot({ validationSchema })`
  if (method === 'forRoot') {
    const schema = propertyOf(argument, 'validationSchema')
    return schema && shapeOf(schema, scope)
  }
  const validatesEnv = VALIDATING_METHODS.includes(method) && holdsEnv(argument, scope)
  return validatesEnv ? shapeOf(receiver, scope) : undefined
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

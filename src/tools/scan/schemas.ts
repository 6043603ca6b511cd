import type { CallExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, keyOf, literalOf, propertyOf, receiverOf, unwrap } from './nodes'
import type { Scope, Site } from './sites'

/** The object literal of a schema that is applied to the env. */
export interface SchemaShape {
  node: Node
  scope: Scope
  /** Where it is applied. */
  appliedAt: Site
  /** Zod's `partial()` makes every key optional. */
  isOptional: boolean
  /** Joi's `presence` makes every key required, unless it says otherwise. */
  isRequired: boolean
}

const VALIDATING_METHODS = [
  ...['parse', 'parseAsync', 'safeParse', 'safeParseAsync'],
  ...['validate', 'validateAsync', 'validateSync'],
]
/** These take the schema first, and then the env. */
const VALIDATING_FUNCTIONS = ['parse', 'safeParse']
/** These take an object literal of keys. */
const SHAPING_METHODS = ['object', 'strictObject', 'looseObject', 'keys', 'append', 'extend']
/** These take another schema. */
const JOINING_METHODS = ['merge', 'concat', 'and']
/** After these, it is not known which keys are left. */
const NARROWING_METHODS = ['pick', 'omit', 'fork']

/** The calls that build a schema, the last first, through the names of its stages. */
function callsOf(expression: Node, scope: Scope, seen = new Set<Node>()): CallExpression[] {
  const node = initializerOf(expression, scope)
  if (node.type !== 'CallExpression' || seen.has(node)) return []
  seen.add(node)
  const joined = JOINING_METHODS.includes(calleeName(node)) ? node.arguments : []
  const earlier = [...joined, receiverOf(node) ?? []].flat()
  return [node, ...earlier.flatMap((schema) => callsOf(schema, scope, seen))]
}

/** Whether an object has only variables of the env, under their own names. */
function listsVariables(node: Node, scope: Scope): boolean {
  if (node.type !== 'ObjectExpression' || node.properties.length === 0) return false
  return node.properties.every((property) => {
    if (property.type !== 'ObjectProperty') return false
    return meaningOf(property.value, scope) === `env.${keyOf(property.key)}`
  })
}

/** Whether an expression is the env, or a copy that a function has cleaned. */
export function holdsEnv(expression: Node | undefined, scope: Scope): boolean {
  const node = expression && initializerOf(expression, scope)
  if (!node) return false
  const isEnv = (one: Node | undefined) => meaningOf(one, scope) === 'env'
  if (isEnv(expression) || listsVariables(node, scope)) return true
  return node.type === 'CallExpression' && isEnv(node.arguments[0])
}

/** The schema that a call applies to the env, and the options that go with it. */
function applicationAt(
  call: CallExpression,
  scope: Scope,
): Partial<Record<'schema' | 'options', Node>> {
  const method = calleeName(call)
  const [first, second, third] = call.arguments
  // NestJS's `ConfigModule.forRoot({ validationSchema })`, or `{ validate: schema.parse }`
  if (method === 'forRoot') {
    const validate = propertyOf(first, 'validate')
    const parsed = validate?.type === 'MemberExpression' ? validate.object : undefined
    const schema = propertyOf(first, 'validationSchema') ?? parsed
    return { schema, options: propertyOf(first, 'validationOptions') }
  }
  if (VALIDATING_METHODS.includes(method) && holdsEnv(first, scope)) {
    return { schema: receiverOf(call), options: second }
  }
  if (method === 'attempt' && holdsEnv(first, scope)) return { schema: second, options: third }
  const takesSchema = VALIDATING_FUNCTIONS.includes(method) && holdsEnv(second, scope)
  return takesSchema ? { schema: first, options: third } : {}
}

const demandsPresence = (options: Node | undefined) =>
  literalOf(propertyOf(options, 'presence')) === 'required'

function shapesAt(appliedAt: Site): SchemaShape[] {
  const { node, scope } = appliedAt
  // Astro's `env: { schema }`
  if (node.type === 'ObjectProperty' && keyOf(node.key) === 'env') {
    const shape = propertyOf(node.value, 'schema')
    return shape ? [{ node: shape, scope, appliedAt, isOptional: false, isRequired: false }] : []
  }
  if (node.type !== 'CallExpression') return []
  const { schema, options } = applicationAt(node, scope)
  const calls = schema ? callsOf(schema, scope) : []
  const names = calls.map(calleeName)
  const isRequired = [options, ...calls.map((call) => call.arguments[0])].some(demandsPresence)
  return calls.flatMap(({ arguments: [shape] }, index) => {
    if (!shape || !SHAPING_METHODS.includes(names[index] ?? '')) return []
    const later = names.slice(0, index)
    const isOptional = later.some((name) => name === 'partial' || NARROWING_METHODS.includes(name))
    return { node: unwrap(shape), scope, appliedAt, isOptional, isRequired }
  })
}

/**
 * The shapes of the Zod, Joi and Astro schemas that a file applies to the environment. Where a
 * schema is extended, the later shape comes first.
 */
export const findSchemaShapes = (sites: Site[]): SchemaShape[] => sites.flatMap(shapesAt)

/** The object literals of all the schemas in a file, wherever those are applied. */
export function findAllShapes(sites: Site[]): Pick<SchemaShape, 'node' | 'scope'>[] {
  return sites.flatMap(({ node, scope }) => {
    const isShaping = node.type === 'CallExpression' && SHAPING_METHODS.includes(calleeName(node))
    const [shape] = isShaping ? node.arguments : []
    return shape ? { node: unwrap(shape), scope } : []
  })
}

import type { CallExpression, Node, ObjectProperty } from '@babel/types'
import { constantCase } from '../../core/text/constant-case'
import { initializerOf } from './meaning'
import { calleeName, isConventionalName, keyOf, literalOf, propertyOf, receiverOf } from './nodes'
import { findSchemaShapes } from './schemas'
import type { Scope, Site } from './sites'
import { findSpecCalls, findSpecObjects, type SpecCall } from './spec-calls'

/** A key of a spec, as the code shows it. */
export interface DeclaredKey {
  node: Node
  name: string
  /** The keys that lead to it in the env: more than one for a group's member. */
  path: string[]
  optional: boolean
  fallback: string | undefined
  /** It belongs to a plain Zod, Joi or Astro schema. */
  isLoose?: boolean
}

/** What holds for the keys of one object of specs. */
interface Surroundings {
  scope: Scope
  /** The objects that have been read already. Each is read once, under the first use that is found. */
  seen: Set<Node>
  prefix: string
  /** The keys of the groups around it. */
  groups?: string[]
  isOptional?: boolean
  isLoose?: boolean
}

/** The expression of one spec, such as `optional(port({ min: 1 }))` or `z.string().default('a')`. */
class SpecExpression {
  /** Its calls, the outermost first. */
  private readonly calls: CallExpression[] = []

  constructor(private readonly node: Node) {
    // znv may have the schema in an object of options.
    let inner: Node | undefined = propertyOf(node, 'schema') ?? node
    while (inner?.type === 'CallExpression') {
      this.calls.push(inner)
      const receiver = receiverOf(inner)
      inner = receiver?.type === 'CallExpression' ? receiver : inner.arguments[0]
    }
  }

  /** Its outermost call of any of these names. */
  call(...names: string[]): CallExpression | undefined {
    return this.calls.find((call) => names.includes(calleeName(call)))
  }

  /** The value of an option, in whichever of its calls that stands. */
  option(name: string): Node | undefined {
    const holders = [this.node, ...this.calls.flatMap((call) => call.arguments)]
    return holders.map((holder) => propertyOf(holder, name)).find((value) => value !== undefined)
  }

  /** Whether it starts from `Joi`, as `Joi.string().required()` does. */
  isJoi(): boolean {
    const innermost = this.calls.at(-1)
    const root = innermost && receiverOf(innermost)
    return root !== undefined && keyOf(root)?.toLowerCase() === 'joi'
  }
}

const OPTIONAL_CALLS = ['optional', 'nullish', 'default', 'catch', 'prefault']
const OPTIONAL_OPTIONS = ['default', 'defaults', 'devDefault', 'requiredWhen']
const SELECTORS = ['partial', 'pick', 'omit']

function isOptionalSpec(spec: SpecExpression, { isOptional, isLoose }: Surroundings): boolean {
  if (isOptional || spec.call(...OPTIONAL_CALLS)) return true
  if (OPTIONAL_OPTIONS.some((name) => spec.option(name))) return true
  const isOptionalInAstro = literalOf(spec.option('optional')) === 'true'
  const isOptionalInJoi = isLoose === true && spec.isJoi() && !spec.call('required')
  return isOptionalInAstro || isOptionalInJoi
}

/** The names in a spec's `from`, as far as they are written out. */
function namesInFrom(spec: SpecExpression): string[] {
  const from = spec.option('from')
  const written = from?.type === 'ArrayExpression' ? from.elements : [from]
  return written.map(literalOf).filter((name) => name !== undefined)
}

function keysOfProperty(property: ObjectProperty, around: Surroundings): DeclaredKey[] {
  const key = keyOf(property.key, property.computed)
  if (!key) return []
  const spec = new SpecExpression(initializerOf(property.value, around.scope))
  const path = [...(around.groups ?? []), key]

  const group = spec.call('group')
  if (group) {
    const ownPrefix = literalOf(spec.option('prefix')) ?? `${constantCase(key)}_`
    return keysOfObject(group.arguments[0], {
      ...around,
      prefix: around.prefix + ownPrefix,
      groups: path,
      isOptional: around.isOptional || spec.call('optional') !== undefined,
      isLoose: false,
    })
  }

  const names = namesInFrom(spec)
  if (names.length === 0) names.push(around.prefix + (around.groups ? constantCase(key) : key))
  // Of several names, any one may be unset.
  const optional = names.length > 1 || isOptionalSpec(spec, around)
  const fallback = literalOf(spec.option('default') ?? spec.call('default')?.arguments[0])
  return names.map((name) => ({ node: property, name, path, optional, fallback }))
}

function keysOfObject(expression: Node | undefined, around: Surroundings): DeclaredKey[] {
  const node = expression && initializerOf(expression, around.scope)
  if (!node || around.seen.has(node)) return []
  around.seen.add(node)

  if (node.type === 'CallExpression' && SELECTORS.includes(calleeName(node))) {
    const isOptional = around.isOptional || calleeName(node) === 'partial'
    return keysOfObject(node.arguments[0], { ...around, isOptional })
  }
  if (node.type !== 'ObjectExpression') return []
  return node.properties.flatMap((property) => {
    if (property.type === 'SpreadElement') return keysOfObject(property.argument, around)
    return property.type === 'ObjectProperty' ? keysOfProperty(property, around) : []
  })
}

const isArgumentOfGroup = ({ parent }: Site) =>
  parent?.node.type === 'CallExpression' && calleeName(parent.node) === 'group'

/** The variables that one call declares. The objects in `seen` are passed over. */
export function keysOfCall(
  { specs, scope, options }: SpecCall,
  seen = new Set<Node>(),
): DeclaredKey[] {
  const prefix = literalOf(propertyOf(options, 'prefix')) ?? ''
  return specs.flatMap((object) => keysOfObject(object, { scope, seen, prefix }))
}

/** The variables that a file's specs declare. */
export function findDeclarations(sites: Site[]): DeclaredKey[] {
  const seen = new Set<Node>()
  const inCalls = findSpecCalls(sites).flatMap((call) => keysOfCall(call, seen))
  const inSchemas = findSchemaShapes(sites)
    .flatMap(({ node, scope }) => keysOfObject(node, { scope, seen, prefix: '', isLoose: true }))
    .filter(({ name }) => isConventionalName(name))
    .map((key) => ({ ...key, isLoose: true }))
  // The last first: members declared ahead of their group must wait for it, as it gives them their names.
  const inOtherObjects = findSpecObjects(sites)
    .filter((site) => !isArgumentOfGroup(site))
    .reverse()
    .flatMap(({ node, scope }) => keysOfObject(node, { scope, seen, prefix: '' }))
  return [...inCalls, ...inSchemas, ...inOtherObjects]
}

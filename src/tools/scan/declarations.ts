import type { Node, ObjectProperty } from '@babel/types'
import { constantCase } from '../../core/text/constant-case'
import { uniqueBy } from '../collections'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, isConventionalName, keyOf, literalOf, propertyOf } from './nodes'
import { findAllShapes, findSchemaShapes } from './schemas'
import type { Scope, Site } from './sites'
import { findSpecCalls, findSpecObjects, isLikeEnvkeel, type SpecCall } from './spec-calls'
import { SpecExpression } from './spec-expression'

/** A key of a spec, as the code shows it. */
export interface DeclaredKey {
  node: Node
  name: string
  /** The keys that lead to it in the env: more than one for a group's member. */
  path: string[]
  optional: boolean
  fallback: string | undefined
  /** Its text leaves no doubt about whether it is optional. */
  isCertain: boolean
  /** It belongs to a plain schema, past which code is free to read. */
  isLoose?: boolean
  /** Where that schema is applied. */
  appliedAt?: Site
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
  /** Joi takes a key to be required, unless it says otherwise. */
  isRequired?: boolean
  /** The specs are envkeel's or envalid's, which have a default only in their options. */
  areValidators?: boolean
}

const SELECTORS = ['partial', 'required', 'pick', 'omit']

/** The names in a spec's `from`, as far as they are written out. */
function namesInFrom(spec: SpecExpression): string[] {
  const from = spec.option('from')
  const written = from?.type === 'ArrayExpression' ? from.elements : [from]
  return written.map(literalOf).filter((name) => name !== undefined)
}

function keysOfProperty(property: ObjectProperty, around: Surroundings): DeclaredKey[] {
  const key = keyOf(property.key, property.computed)
  if (!key) return []
  const value = initializerOf(property.value, around.scope)
  const spec = new SpecExpression(value)
  const path = [...(around.groups ?? []), key]

  const group = spec.call('group')
  if (group) {
    const ownPrefix = literalOf(spec.option('prefix')) ?? `${constantCase(key)}_`
    return keysOfObject(group.arguments[0], {
      ...around,
      prefix: around.prefix + ownPrefix,
      groups: path,
      isOptional: around.isOptional || spec.call('optional') !== undefined,
    })
  }

  const names = namesInFrom(spec)
  if (names.length === 0) names.push(around.prefix + (around.groups ? constantCase(key) : key))
  const branches = value.type === 'ConditionalExpression' ? [value.consequent, value.alternate] : []
  const mayBeUnset = [spec, ...branches.map((branch) => new SpecExpression(branch))].some((one) =>
    one.isOptional(around.isRequired === true),
  )
  // Of several names, any one may be unset.
  const optional = names.length > 1 || around.isOptional === true || mayBeUnset
  const written = spec.option('default') ?? spec.call('default')?.arguments[0]
  const fallback = optional ? literalOf(written) : undefined
  const isCertain = around.areValidators ? spec.hasPlainOptions() : spec.isPlainSchema()
  return names.map((name) => ({ node: property, name, path, optional, fallback, isCertain }))
}

function keysOfObject(expression: Node | undefined, around: Surroundings): DeclaredKey[] {
  const node = expression && initializerOf(expression, around.scope)
  if (!node || around.seen.has(node)) return []
  around.seen.add(node)

  if (node.type === 'CallExpression' && SELECTORS.includes(calleeName(node))) {
    const isOptional = around.isOptional || calleeName(node) === 'partial'
    return keysOfObject(node.arguments[0], { ...around, isOptional })
  }
  if (node.type === 'ConditionalExpression' || node.type === 'LogicalExpression') {
    const branches =
      node.type === 'LogicalExpression'
        ? [node.left, node.right]
        : [node.consequent, node.alternate]
    return branches.flatMap((branch) => keysOfObject(branch, { ...around, isOptional: true }))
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
  { library, specs, scope, options }: SpecCall,
  seen = new Set<Node>(),
): DeclaredKey[] {
  const prefix = literalOf(propertyOf(options, 'prefix')) ?? ''
  const areValidators = isLikeEnvkeel(library)
  const keys = specs.flatMap((object) =>
    keysOfObject(object, { scope, seen, prefix, areValidators }),
  )
  // Such a spec only gives the env its types.
  const isSkipped = literalOf(propertyOf(options, 'skipValidation')) === 'true'
  return isSkipped ? keys.map((key) => ({ ...key, isCertain: false, isLoose: true })) : keys
}

/** The variables of the plain schemas that a file applies to the env. A key that is declared again has its last word. */
function keysOfSchemas(sites: Site[], seen: Set<Node>): DeclaredKey[] {
  const keys = findSchemaShapes(sites).flatMap(({ node, appliedAt, ...around }) =>
    keysOfObject(node, { ...around, seen, prefix: '' }).map((key) => ({ ...key, appliedAt })),
  )
  return uniqueBy(keys.reverse(), ({ name, appliedAt }) => `${name} ${appliedAt.node.start}`)
    .filter(({ name }) => isConventionalName(name))
    .map((key) => ({ ...key, isLoose: true }))
}

/** The variables that a file's specs declare. */
export function findDeclarations(sites: Site[]): DeclaredKey[] {
  const seen = new Set<Node>()
  const inCalls = findSpecCalls(sites).flatMap((call) => keysOfCall(call, seen))
  const inSchemas = keysOfSchemas(sites, seen)
  // The last first: members declared ahead of their group must wait for it, as it gives them their names.
  const inOtherObjects = findSpecObjects(sites)
    .filter((site) => !isArgumentOfGroup(site))
    .reverse()
    .flatMap(({ node, scope }) =>
      keysOfObject(node, { scope, seen, prefix: '', areValidators: true }),
    )
  return [...inCalls, ...inSchemas, ...inOtherObjects]
}

/** The `A` in `{ A: process.env.B }`, which is a key and no variable. */
function keyGivenAnotherVariable({ node, scope }: Site): string[] {
  if (node.type !== 'ObjectProperty') return []
  const key = keyOf(node.key, node.computed)
  const meaning = meaningOf(node.value, scope)
  return key && meaning?.startsWith('env.') && meaning !== `env.${key}` ? [key] : []
}

/**
 * The variables of the schemas in a module of settings that applies none. Another file most likely
 * does, if their keys are all named as variables are. That proves no need.
 */
export function findUnappliedDeclarations(sites: Site[]): DeclaredKey[] {
  const seen = new Set<Node>()
  const renamed = new Set(sites.flatMap(keyGivenAnotherVariable))
  return findAllShapes(sites).flatMap(({ node, scope }) => {
    const keys = keysOfObject(node, { scope, seen, prefix: '' })
    const areVariables = keys.every(({ name }) => isConventionalName(name) && !renamed.has(name))
    return areVariables ? keys.map((key) => ({ ...key, isCertain: false, isLoose: true })) : []
  })
}

// Finds a module's objects of Zod and Joi schemas.
import { calleeName, isConventionalName } from '../../scan/nodes'
import { findSchemaShapes, type SchemaShape } from '../../scan/schemas'
import type { Scope } from '../../scan/sites'
import { spanOf } from '../module-editor'
import type { SourceModule } from '../source-module'
import { type Application, applicationOf, JOINING, OBJECT_MAKERS } from './application'
import { type Key, keysOf, objectIn } from './keys'
import { type Library, libraryOf } from './library'
import type { Note } from './object-rules'

/** An object literal with a schema for each variable. */
export interface Shape {
  module: SourceModule
  scope: Scope
  library: Library
  keys: Key[]
  /** On its members that are no keys. */
  notes: Note[]
  application: Application
  /** Whether Joi is told to require a key that does not say otherwise. */
  isRequired: boolean
}

type Found = Pick<SchemaShape, 'node' | 'scope'> & Partial<SchemaShape>

/** The shape at a node, unless it has no variable, or is another library's. */
function shapeAt(found: Found, module: SourceModule): Shape[] {
  const { node, scope, appliedAt, isRequired = false } = found
  const object = objectIn(node, scope)
  const site = module.sites.find((one) => one.node === object)
  if (!object || !site) return []
  const members = keysOf(object, site.scope, module.text)
  const keys = members.filter((member) => 'property' in member)
  const notes = members.filter((member) => 'message' in member)
  const application = applicationOf(site, module, appliedAt?.node)
  const telling = [...application.calls, ...keys.map(({ property }) => property.value)]
  const library = telling.map((one) => libraryOf(one, site.scope)).find(Boolean)
  // Keys that are all in lower case belong to a config that is made from the env.
  if (!library || !keys.some(({ name }) => isConventionalName(name))) return []
  return [{ module, scope: site.scope, library, keys, notes, application, isRequired }]
}

function shapesAt(found: Found[], module: SourceModule): Shape[] {
  const inOrder = found.toSorted((one, other) => spanOf(one.node).start - spanOf(other.node).start)
  return inOrder.flatMap((one) => shapeAt(one, module))
}

/** The shapes that a module applies to the env. */
export const appliedShapes = (module: SourceModule): Shape[] =>
  shapesAt(findSchemaShapes(module.sites), module)

/** The same, or else all that it has for variables, which another module may apply. */
export function shapesToConvert(module: SourceModule): Shape[] {
  const applied = appliedShapes(module)
  if (applied.length > 0) return applied
  const written = module.sites.flatMap(({ node, scope }): Found[] => {
    if (node.type !== 'CallExpression') return []
    const [shape] = [...OBJECT_MAKERS, ...JOINING].includes(calleeName(node)) ? node.arguments : []
    return shape ? [{ node: shape, scope }] : []
  })
  return shapesAt(written, module)
}

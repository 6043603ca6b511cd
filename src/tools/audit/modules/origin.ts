import type { Node } from '@babel/types'
import { loadedBy, type Path, takenBy } from '../../scan/links'
import { meaningOf } from '../../scan/meaning'
import { calleeName, keyOf, unwrap } from '../../scan/nodes'
import { lookUp, type Scope, type Site } from '../../scan/sites'

/**
 * Where a value comes from, as far as its own file tells, and the keys that lead from there to it:
 * another module, `process.env` or `import.meta.env`, or an expression such as a call.
 */
export type Origin = { path: Path } & (
  | { kind: 'import'; source: string }
  | { kind: 'environment' }
  | { kind: 'expression'; node: Node; scope: Scope }
)

/** These make a component of what a function of theirs imports. */
const LAZY_LOADERS = ['dynamic', 'lazy']

const below = (origin: Origin | undefined, key: string | undefined): Origin | undefined =>
  origin && key !== undefined ? { ...origin, path: [...origin.path, key] } : undefined

/** The origin of what a name or a pattern is declared with. */
export function originOfTarget(
  { parent, scope }: Site,
  seen = new Set<Site>(),
): Origin | undefined {
  const owner = parent?.node
  const above = parent?.parent
  if (!parent || !above || seen.has(parent)) return undefined
  seen.add(parent)
  if (above.node.type === 'ImportDeclaration') {
    return { kind: 'import', source: above.node.source.value, path: takenBy(parent.node) }
  }
  switch (owner?.type) {
    case 'VariableDeclarator':
      return owner.init ? originOf(owner.init, scope, seen) : undefined
    case 'AssignmentPattern':
      return originOfTarget(parent, seen)
    case 'ObjectProperty':
      return below(originOfTarget(above, seen), keyOf(owner.key, owner.computed))
    default:
      return undefined
  }
}

/** The origin of a name. One that is assigned again has none. */
export function originOfName(name: string, scope: Scope, seen?: Set<Site>): Origin | undefined {
  const [declared, ...later] = lookUp(name, scope) ?? []
  return declared && later.length === 0 ? originOfTarget(declared, seen) : undefined
}

/** `window.process.env` and its like are left out: a page may well set them itself. */
function isEnvironment(object: Node, key: string | undefined, scope: Scope): boolean {
  if (key !== 'env') return false
  if (object.type === 'MetaProperty') return true
  return keyOf(object) === 'process' && meaningOf(object, scope) === 'process'
}

function lazilyLoadedBy(node: Node): string | undefined {
  if (node.type !== 'CallExpression' || !LAZY_LOADERS.includes(calleeName(node))) return undefined
  const [loader] = node.arguments
  return loader?.type === 'ArrowFunctionExpression' ? loadedBy(loader.body) : undefined
}

/** The origin of an expression, through casts, members, constants and destructuring. */
export function originOf(wrapped: Node, scope: Scope, seen?: Set<Site>): Origin | undefined {
  const node = unwrap(wrapped)
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return originOfName(node.name, scope, seen)
    case 'JSXMemberExpression':
      return below(originOf(node.object, scope, seen), node.property.name)
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const key = keyOf(node.property, node.computed)
      if (isEnvironment(unwrap(node.object), key, scope)) return { kind: 'environment', path: [] }
      return below(originOf(node.object, scope, seen), key)
    }
    case 'AwaitExpression':
      return originOf(node.argument, scope, seen)
    default: {
      const component = lazilyLoadedBy(node)
      const source = component ?? loadedBy(node)
      if (source) return { kind: 'import', source, path: component ? ['default'] : [] }
      return { kind: 'expression', node, scope, path: [] }
    }
  }
}

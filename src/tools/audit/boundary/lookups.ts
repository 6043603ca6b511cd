import { startsWith } from '../../scan/links'
import { isUse } from '../../scan/names'
import { isCallee, lookUp, type Site } from '../../scan/sites'
import { isWritten } from '../../scan/usage'
import { follow, type Step } from '../modules/follow'
import type { Graph } from '../modules/graph'
import { type Origin, originOf, originOfTarget } from '../modules/origin'
import type { Spec } from './specs'

/** A variable that a value is, or holds. */
export interface Variable {
  /** A key's first is its usual name. `process.env` as a whole has none. */
  names: string[]
  /** The env that it is taken from, unless that is the process's. */
  spec?: Spec
  /** The value is the variable itself, and neither an env around it nor something inside it. */
  isExact: boolean
}

/** The origin of what a site looks up: a member, a key of a pattern, or an imported name. */
export function lookupAt(site: Site): Origin | undefined {
  const { node, parent, scope } = site
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    const origin = isCallee(site) ? undefined : originOf(node, scope)
    return origin && !isWritten(site) ? origin : undefined
  }
  if (node.type === 'ObjectProperty' && parent?.node.type === 'ObjectPattern') {
    return originOfTarget({ node: node.value, parent: site, scope })
  }
  if (node.type !== 'Identifier' || !isUse(site)) return undefined
  const isImported = lookUp(node.name, scope)?.[0]?.parent?.node.type === 'ImportSpecifier'
  return isImported ? originOf(node, scope) : undefined
}

/** The variables in a value, which is followed to the env that it comes from. */
export async function variablesIn(graph: Graph, specs: Spec[], start: Step): Promise<Variable[]> {
  const origin = (await follow(graph, start)).at(-1)?.origin
  if (!origin || origin.kind === 'import') return []
  const { path } = origin
  if (origin.kind === 'environment') {
    return path.length > 1 ? [] : [{ names: path, isExact: path.length === 1 }]
  }
  const spec = specs.find(({ node }) => node === origin.node)
  if (!spec) return []
  const byKey = new Map<string, Variable>()
  for (const key of spec.keys.filter((one) => startsWith(one.path, path))) {
    const id = key.path.join('.')
    const names = [...(byKey.get(id)?.names ?? []), key.name]
    byKey.set(id, { names, spec, isExact: key.path.length === path.length })
  }
  return [...byKey.values()]
}

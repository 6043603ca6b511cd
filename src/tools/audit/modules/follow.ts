import { type Path, rebase, startsWith } from '../../scan/links'
import { keyOf, propertyOf } from '../../scan/nodes'
import type { Graph, Module } from './graph'
import { type Origin, originOf, originOfName } from './origin'

/** A value's origin in one file. */
export interface Step {
  file: string
  /** There is none for a function or a class. */
  origin: Origin | undefined
}

const within = (origin: Origin | undefined, keys: Path): Origin | undefined =>
  origin && { ...origin, path: [...origin.path, ...keys] }

/** The origin of `export default ...`. */
function defaultOrigin({ sites }: Module): Origin | undefined {
  for (const { node, scope } of sites) {
    if (node.type === 'ExportDefaultDeclaration') return originOf(node.declaration, scope)
  }
  return undefined
}

/** The origin of `module.exports = ...`, which a default import gets too. */
function commonJsOrigin({ sites }: Module, path: Path): Origin | undefined {
  for (const { node, scope } of sites) {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue
    if (keyOf(node.left.object) !== 'module' || keyOf(node.left.property) !== 'exports') continue
    const keys = path[0] === 'default' ? path.slice(1) : path
    const member = propertyOf(node.right, keys[0] ?? '')
    return within(originOf(member ?? node.right, scope), member ? keys.slice(1) : keys)
  }
  return undefined
}

/** The origins that a path among a module's exports may have: several only by `export *`. */
function originsOfExport(module: Module, path: Path): (Origin | undefined)[] {
  const { links, sites } = module
  const own = links.find((link) => link.kind === 'export' && startsWith(path, link.given))
  if (own?.kind === 'export' && sites[0]) {
    const isUnnamed = own.local === 'default'
    const origin = isUnnamed ? defaultOrigin(module) : originOfName(own.local, sites[0].scope)
    return [within(origin, path.slice(1))]
  }
  const handedOn = links.flatMap((link): Origin | [] => {
    if (link.kind !== 're-export') return []
    const taken = rebase(path, link.given, link.taken)
    return taken ? { kind: 'import', source: link.source, path: taken } : []
  })
  const commonJs = commonJsOrigin(module, path)
  return commonJs ? [commonJs] : handedOn
}

/** Whether a module may have an export. It saves parsing all that a barrel hands on. */
const mayExport = (text: string, [name = 'default']: Path) =>
  name === 'default' || text.includes(name) || /export\s*\*/.test(text)

/**
 * Follows an origin through imports and re-exports. It gives each step, from the one that it was
 * given to the last within the project, or none if the export is not there.
 */
export async function follow(graph: Graph, start: Step, seen = new Set<string>()): Promise<Step[]> {
  const { file, origin } = start
  const target = origin?.kind === 'import' ? graph.resolve(origin.source, file) : undefined
  if (!origin || !target) return [start]
  const wanted = `${target} ${origin.path[0]}`
  if (seen.has(wanted) || !mayExport(graph.textOf(target), origin.path)) return []
  seen.add(wanted)

  const candidates = originsOfExport(await graph.parse(target), origin.path)
  for (const next of candidates) {
    // Of several `export *`, one from a library cannot be shown to be the right one.
    const isLibrary = next?.kind === 'import' && !graph.resolve(next.source, target)
    if (isLibrary && candidates.length > 1) continue
    const steps = await follow(graph, { file: target, origin: next }, seen)
    if (steps.length > 0) return [start, ...steps]
  }
  return []
}

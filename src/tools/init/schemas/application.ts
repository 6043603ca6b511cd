// Follows an object of schemas outwards, to the call that applies it.
import type { CallExpression, Node } from '@babel/types'
import { calleeName, isWrapper, keyOf } from '../../scan/nodes'
import { lookUp, type Site } from '../../scan/sites'
import type { SourceModule } from '../source-module'

/** The calls that make a schema of an object literal. */
export const OBJECT_MAKERS = ['object', 'strictObject', 'looseObject']
/** The calls that join two objects. */
export const JOINING = ['keys', 'append', 'concat', 'extend', 'safeExtend', 'merge']
const APPLYING = [
  'parse',
  'safeParse',
  'parseAsync',
  'safeParseAsync',
  'validate',
  'validateAsync',
  'attempt',
]

/** The way from an object of schemas to its use. */
export interface Application {
  /** The calls that make and change the schema, the innermost first. */
  calls: CallExpression[]
  /** The call that applies it, unless a framework or another module does. */
  applying?: CallExpression
}

function usesOf(declarator: Node, { sites }: SourceModule): Site[] {
  if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return []
  const { id } = declarator
  return sites.filter(({ node, scope }) => {
    const hasName = node !== id && node.type === 'Identifier' && node.name === id.name
    return hasName && lookUp(id.name, scope)?.[0]?.node === id
  })
}

/** The sites that carry on the value of `site`. */
function nextSites({ node, parent }: Site, module: SourceModule): Site[] {
  if (!parent) return []
  const owner = parent.node
  switch (owner.type) {
    case 'VariableDeclarator':
      return usesOf(owner, module)
    case 'SpreadElement':
      return parent.parent ? [parent.parent] : []
    case 'MemberExpression':
      return owner.object === node ? [parent] : []
    case 'CallExpression': {
      const takesSchema = [...OBJECT_MAKERS, ...JOINING, ...APPLYING].includes(calleeName(owner))
      return owner.callee === node || takesSchema ? [parent] : []
    }
    default:
      return isWrapper(owner) ? [parent] : []
  }
}

/** NestJS applies what stands under `validationSchema`. */
const isGivenToNest = ({ parent }: Site) =>
  parent?.node.type === 'ObjectProperty' && keyOf(parent.node.key) === 'validationSchema'

function applicationsFrom(site: Site, module: SourceModule, seen: Node[]): Application[] {
  const { node } = site
  if (seen.includes(node)) return []
  const own = node.type === 'CallExpression' ? [node] : []
  const applying = own.find((call) => APPLYING.includes(calleeName(call)))
  if (applying) return [{ calls: [], applying }]
  if (isGivenToNest(site)) return [{ calls: own }]
  return nextSites(site, module)
    .flatMap((next) => applicationsFrom(next, module, [...seen, node]))
    .map((rest) => ({ ...rest, calls: [...own, ...rest.calls] }))
}

/** The calls around a site, for as long as its value goes only one way. */
function callsAround(site: Site, module: SourceModule, seen: Node[] = []): CallExpression[] {
  const { node } = site
  if (seen.includes(node)) return []
  const own = node.type === 'CallExpression' ? [node] : []
  const [next, ...others] = nextSites(site, module)
  return next && others.length === 0 ? [...own, ...callsAround(next, module, [...seen, node])] : own
}

/** How the object of schemas at `site` is applied: by the call `appliedAt`, if that is known. */
export function applicationOf(site: Site, module: SourceModule, appliedAt?: Node): Application {
  const found = applicationsFrom(site, module, [])
  const known =
    found.find(({ applying }) => applying === appliedAt) ?? found.find(({ applying }) => !applying)
  return known ?? found[0] ?? { calls: callsAround(site, module) }
}

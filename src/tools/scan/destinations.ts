// Follows a value through the names and objects that only carry it, to where something is done with it.
import type { Node } from '@babel/types'
import type { Path } from './links'
import { isDefaultedInPlace, siteOfName, usesOfField, usesOfName } from './names'
import { isWrapper, keyOf, memberKeyOf, unwrap } from './nodes'
import { isCallee, lookUp, type Site } from './sites'

/** An expression that is a value, or that holds it under the keys of `path`. */
export interface Holder {
  site: Site
  path: Path
}

/** Where a value ends up. */
export interface Destinations {
  holders: Holder[]
  /** The paths under which the file exports it. */
  exports: Path[]
}

type Step = Holder | { exportedAs: Path }

/** An object may hold itself, so there could be no end to the paths under which one place has a value. */
const MAX_PATHS = 8

const holdersAt = (sites: Site[], path: Path): Holder[] => sites.map((site) => ({ site, path }))

/** The path among a file's exports that `module.exports.a` or `exports.a` names. */
function exportAssignedTo(target: Node, site: Site): Path | undefined {
  const node = unwrap(target)
  if (keyOf(node) === 'exports') return lookUp('exports', site.scope) ? undefined : []
  if (node.type !== 'MemberExpression') return undefined
  const key = keyOf(node.property, node.computed)
  if (keyOf(node.object) === 'module' && key === 'exports') return []
  const outer = exportAssignedTo(node.object, site)
  return outer && key !== undefined ? [...outer, key] : undefined
}

/** Gives a value to a name, a pattern or a member. `site` is the declaration or the assignment. */
function stepsInto(target: Node, site: Site, path: Path): Step[] {
  if (target.type === 'Identifier') {
    const name = siteOfName(target, site.scope)
    return name ? stepsFromName(name, path) : []
  }
  if (target.type === 'AssignmentPattern') {
    const defaulted = path.length === 0 ? siteOfName(target.left, site.scope) : undefined
    return [...stepsInto(target.left, site, path), ...holdersAt(defaulted ? [defaulted] : [], path)]
  }
  if (target.type === 'ObjectPattern') {
    const [key, ...below] = path
    const property = target.properties.find((one) => key !== undefined && memberKeyOf(one) === key)
    return property?.type === 'ObjectProperty' ? stepsInto(property.value, site, below) : []
  }
  if (target.type !== 'MemberExpression') return []

  const exported = exportAssignedTo(target, site)
  if (exported) return [{ exportedAs: [...exported, ...path] }]
  const key = keyOf(target.property, target.computed)
  if (key === undefined) return []
  if (target.object.type === 'ThisExpression') return holdersAt(usesOfField(key, site), path)
  return stepsInto(target.object, site, [key, ...path])
}

/** The export that a declared name is part of, if its declaration starts with `export`. */
function exportOfDeclared(name: Site): string | undefined {
  for (let at = name.parent; at; at = at.parent) {
    const owner = at.parent?.node.type
    if (owner === 'ExportDefaultDeclaration') return 'default'
    if (owner === 'ExportNamedDeclaration') return keyOf(name.node)
    if (!/Pattern$|^ObjectProperty$|^VariableDeclarator$/.test(at.node.type)) return undefined
    // A parameter of an exported function is not exported.
    if (at.node.type !== 'VariableDeclarator' && at.parent && 'params' in at.parent.node) break
  }
  return undefined
}

function stepsFromName(name: Site, path: Path): Step[] {
  const owner = name.parent?.node
  const isParameter = owner && 'params' in owner && (owner.params as Node[]).includes(name.node)
  const exported = isParameter ? undefined : exportOfDeclared(name)
  const uses = holdersAt(usesOfName(name), path)
  return exported ? [...uses, { exportedAs: [exported, ...path] }] : uses
}

/** A class's member is reached by `this`, and through the class or an instance. */
function stepsFromMember(member: Site, path: Path): Step[] {
  const key = memberKeyOf(member.node)
  const owner = member.parent?.parent
  if (key === undefined || !owner) return []
  return [...holdersAt(usesOfField(key, member), path), { site: owner, path: [key, ...path] }]
}

/** The steps from a function or a class that is not an expression. */
function stepsFromDefinition({ site, path }: Holder): Step[] | undefined {
  const { node, parent } = site
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return node.id ? stepsInto(node.id, site, path) : undefined
    case 'ClassMethod':
      return stepsFromMember(site, path)
    case 'ObjectMethod':
      return parent && [{ site: parent, path: [memberKeyOf(node) ?? '', ...path] }]
    default:
      return undefined
  }
}

/** The next holders of a value. There is no answer where code does more than carry it. */
function stepsFrom(holder: Holder): Step[] | undefined {
  const { site, path } = holder
  const { node, parent } = site
  const defined = stepsFromDefinition(holder)
  if (defined || !parent) return defined
  const owner = parent.node
  if (isWrapper(owner)) return [{ site: parent, path }]
  switch (owner.type) {
    case 'AwaitExpression':
      return [{ site: parent, path }]
    case 'ConditionalExpression':
      return owner.test === node ? undefined : [{ site: parent, path }]
    case 'VariableDeclarator': {
      const takesApart = path.length === 0 && owner.id.type !== 'Identifier'
      return takesApart ? undefined : stepsInto(owner.id, parent, path)
    }
    case 'AssignmentExpression':
    case 'AssignmentPattern': {
      if (owner.right === node) return stepsInto(owner.left, parent, path)
      const getsFallback = owner.type === 'AssignmentPattern' || isDefaultedInPlace(site)
      return getsFallback && path.length === 0 ? undefined : []
    }
    case 'ClassProperty':
      return stepsFromMember(parent, path)
    case 'ObjectProperty': {
      const key = owner.value === node ? memberKeyOf(owner) : undefined
      return key === undefined
        ? undefined
        : parent.parent && [{ site: parent.parent, path: [key, ...path] }]
    }
    case 'SpreadElement': {
      const isInObject = parent.parent?.node.type === 'ObjectExpression' && path.length > 0
      return isInObject ? parent.parent && [{ site: parent.parent, path }] : undefined
    }
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      if (owner.object !== node || path.length === 0) return undefined
      const isOnPath = keyOf(owner.property, owner.computed) === path[0]
      return isOnPath ? [{ site: parent, path: path.slice(1) }] : []
    }
    case 'NewExpression':
      return owner.callee === node && path.length > 0 ? [{ site: parent, path }] : undefined
    case 'ExportDefaultDeclaration':
      return [{ exportedAs: ['default', ...path] }]
    case 'ExportSpecifier':
      return [{ exportedAs: [keyOf(owner.exported) ?? '', ...path] }]
    default:
      return undefined
  }
}

function follow(steps: Step[]): Destinations {
  const found: Destinations = { holders: [], exports: [] }
  const seen = new Map<Node, string[]>()
  // The loop also visits what it adds.
  for (const step of steps) {
    if ('exportedAs' in step) {
      found.exports.push(step.exportedAs)
      continue
    }
    const paths = seen.get(step.site.node) ?? []
    const path = step.path.join('.')
    if (paths.includes(path) || paths.length === MAX_PATHS) continue
    seen.set(step.site.node, [...paths, path])
    const next = stepsFrom(step)
    if (!next) found.holders.push(step)
    for (const one of next ?? []) steps.push(one)
  }
  return found
}

/** Where the value of an expression or a function ends up, or what it holds under `path`. */
export const destinationsOf = (site: Site, path: Path = []): Destinations =>
  follow([{ site, path }])

/** The same for what is given to a name or a pattern, which `site` declares. */
export const destinationsOfTarget = (target: Node, site: Site, path: Path = []): Destinations =>
  follow(stepsInto(target, site, path))

/** The calls of the value that has these destinations. */
export function callsAmong({ holders }: Destinations): Site[] {
  return holders
    .filter(({ site, path }) => path.length === 0 && isCallee(site))
    .flatMap(({ site }) => site.parent ?? [])
}

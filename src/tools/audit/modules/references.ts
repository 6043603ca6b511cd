// Which top-level name holds a piece of code, and where in its module that name is used.
import type { Node } from '@babel/types'
import { byName } from '../../collections'
import { namesIn, type Path, startsWith } from '../../scan/links'
import { isUse } from '../../scan/names'
import { isWrapper, keyOf, memberKeyOf, unwrap } from '../../scan/nodes'
import { ancestry, isFunction, lookUp, type Scope, type Site } from '../../scan/sites'
import type { Module } from './graph'

const outermost = (scope: Scope): Scope => (scope.outer ? outermost(scope.outer) : scope)

function topLevelUses({ sites }: Module) {
  const named = sites.filter(isUse).flatMap((site) => {
    const { node, scope } = site
    const name = 'name' in node ? String(node.name) : ''
    return lookUp(name, scope) === lookUp(name, outermost(scope)) ? { name, site } : []
  })
  return byName(named)
}

const knownUses = new WeakMap<Module, ReturnType<typeof topLevelUses>>()

/** The paths that code takes below a value: `a` in `value.a`, and both in `const { a, b } = value`. */
function pathsBelow({ node, parent }: Site): Path[] {
  const owner = parent?.node
  if (!parent || !owner) return [[]]
  if (isWrapper(owner)) return pathsBelow(parent)
  if (owner.type === 'VariableDeclarator' && owner.id.type === 'ObjectPattern') {
    return owner.id.properties.map((property) => [memberKeyOf(property) ?? []].flat())
  }
  if (!('property' in owner && 'object' in owner) || owner.object !== node) return [[]]
  const { property } = owner
  const isComputed = 'computed' in owner && owner.computed
  const key = property.type === 'JSXIdentifier' ? property.name : keyOf(property, isComputed)
  return key === undefined ? [[]] : pathsBelow(parent).map((path) => [key, ...path])
}

/** The places in a module that use what a top-level path holds, or something around it. */
export function referencesTo(module: Module, [name = '', ...keys]: Path): Site[] {
  const overlaps = (path: Path) => startsWith(path, keys) || startsWith(keys, path)
  const uses = knownUses.get(module) ?? topLevelUses(module)
  knownUses.set(module, uses)
  const sites = (uses.get(name) ?? []).map(({ site }) => site)
  return sites.filter((site) => pathsBelow(site).some(overlaps))
}

/** The keys of the object literals that `inward` starts with. */
function keysAlong(inward: Node[]): Path {
  const [object, member, ...deeper] = inward.filter((node) => !isWrapper(node))
  const key = object?.type === 'ObjectExpression' && member ? memberKeyOf(member) : undefined
  return key === undefined ? [] : [key, ...keysAlong(deeper)]
}

/** The path that `a.b = ...` assigns to. */
function pathOfTarget(wrapped: Node): Path {
  const node = unwrap(wrapped)
  if (node.type !== 'MemberExpression') return namesIn(node)
  return [...pathOfTarget(node.object), keyOf(node.property, node.computed) ?? []].flat()
}

/** The top-level paths whose values a site is part of. A statement that declares nothing has none. */
export function holdersOf(site: Site): Path[] {
  const [_program, ...fromTop] = ancestry(site)
    .map(({ node }) => node)
    .reverse()
  const isDefault = fromTop[0]?.type === 'ExportDefaultDeclaration'
  const inward = fromTop.filter(({ type }) => !/^Export|^VariableDeclaration$/.test(type))
  const [top, next, ...deeper] = inward

  if (top?.type === 'VariableDeclarator' && next) {
    // In `const { A, B } = process.env`, each read is held by its own name.
    if (next === top.id) return namesIn(deeper[0]).map((name) => [name])
    const keys = top.id.type === 'Identifier' ? keysAlong([next, ...deeper]) : []
    return namesIn(top.id).map((name) => [name, ...keys])
  }
  if (top?.type === 'ExpressionStatement' && next?.type === 'AssignmentExpression') {
    return [pathOfTarget(next.left)]
  }
  const names = namesIn(top).map((name) => [name])
  return isDefault && names.length === 0 ? [['default', ...keysAlong(inward)]] : names
}

/** Whether only code that names a member can run it: no base class or callee gets its object. */
function isCalledByName({ node, parent }: Site): boolean {
  const holder = parent?.parent?.node
  if (node.type === 'ClassMethod') {
    return node.kind !== 'constructor' && holder?.type === 'ClassDeclaration' && !holder.superClass
  }
  const isMethod =
    node.type === 'ObjectProperty' ? isFunction(node.value) : node.type === 'ObjectMethod'
  return (
    isMethod && (holder?.type === 'ReturnStatement' || holder?.type === 'ArrowFunctionExpression')
  )
}

/** The method around a site, of a class or of what a factory returns. No top-level path leads to it. */
export function methodAround(site: Site): string | undefined {
  const method = ancestry(site).find(isCalledByName)
  return method && memberKeyOf(method.node)
}

import type { Node, Program } from '@babel/types'

/** The names that a function or a block declares, each with the places that give it a value. */
export interface Scope {
  outer?: Scope
  isFunction: boolean
  bindings?: Map<string, Site[]>
}

/** A node, with the way to it. */
export interface Site<N extends Node = Node> {
  node: N
  parent?: Site
  scope: Scope
}

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
  'StaticBlock',
  'TSModuleBlock',
])
const BLOCKS = new Set([
  'BlockStatement',
  'CatchClause',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'ClassExpression',
  'ClassBody',
])
const NOT_CODE = new Set([
  'loc',
  'extra',
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
])
const PATTERN_PARTS = new Set(['properties', 'value', 'elements', 'left', 'argument', 'parameter'])

/** Where `name` gets its values, as seen from `scope`. A global has none. */
export function lookUp(name: string, scope: Scope | undefined): Site[] | undefined {
  for (let at = scope; at; at = at.outer) {
    const sites = at.bindings?.get(name)
    if (sites) return sites
  }
  return undefined
}

/** The scope into which the names under `key` are declared, if they are declarations. */
function declaringScope(
  { node, parent, scope }: Site,
  key: string,
  inner: Scope,
): Scope | undefined {
  if (key === 'params' || key === 'param') return inner === scope ? undefined : inner
  if (key === 'local') return node.type.startsWith('Import') ? scope : undefined
  // `declare const process` describes the global, and hides nothing.
  if (key !== 'id' || (node as { declare?: boolean }).declare) return undefined
  if (parent?.node.type !== 'VariableDeclaration')
    return node.type.endsWith('Expression') ? inner : scope
  if (parent.node.declare) return undefined
  let target = scope
  while (parent.node.kind === 'var' && !target.isFunction && target.outer) target = target.outer
  return target
}

/** Every node of some programs in source order, with its scope resolved. */
export function collectSites(...programs: Program[]): Site[] {
  const sites: Site[] = []

  function visit(site: Site, declaring: Scope | undefined): void {
    const { node, scope } = site
    if (
      !node.type ||
      node.type === 'TSInterfaceDeclaration' ||
      node.type === 'TSTypeAliasDeclaration'
    )
      return
    sites.push(site)
    if (node.type === 'Identifier') {
      if (!declaring) return
      declaring.bindings ??= new Map()
      declaring.bindings.set(node.name, [
        ...(declaring.bindings.get(node.name)?.slice(0, 8) ?? []),
        site,
      ])
      return
    }
    const isFunction = FUNCTIONS.has(node.type)
    const inner = isFunction || BLOCKS.has(node.type) ? { outer: scope, isFunction } : scope
    for (const key of Object.keys(node)) {
      const value = node[key as keyof Node] as Node | (Node | null)[] | null
      if (typeof value !== 'object' || !value || NOT_CODE.has(key)) continue
      const target = declaring
        ? PATTERN_PARTS.has(key)
          ? declaring
          : undefined
        : declaringScope(site, key, inner)
      if (!Array.isArray(value)) visit({ node: value, parent: site, scope: inner }, target)
      else
        for (const child of value)
          if (child) visit({ node: child, parent: site, scope: inner }, target)
    }
  }

  for (const node of programs) visit({ node, scope: { isFunction: true } }, undefined)
  for (const site of sites) {
    const { node, scope } = site
    if (node.type === 'ClassProperty' && node.key.type === 'Identifier') {
      scope.bindings ??= new Map()
      scope.bindings.set(`this.${node.key.name}`, [{ node: node.key, parent: site, scope }])
    }
    if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      const values = lookUp(node.left.name, scope)
      if (values && values.length < 8) values.push({ node: node.left, parent: site, scope })
    }
  }
  return sites
}

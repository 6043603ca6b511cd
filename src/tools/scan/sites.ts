import type { Node, Program } from '@babel/types'

/** The names that a function or a block declares, each with the places that give it a value. */
export interface Scope {
  outer?: Scope
  isFunction: boolean
  bindings?: Map<string, Site[]>
  /** Every site of the file. */
  sites: Site[]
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

/** A site, and then each one around it, up to the program. */
export function ancestry(site: Site): Site[] {
  const sites: Site[] = []
  for (let at: Site | undefined = site; at; at = at.parent) sites.push(at)
  return sites
}

/** Whether a site is the `a` of `a()` or `new a()`. */
export const isCallee = ({ node, parent }: Site): boolean =>
  parent !== undefined && 'callee' in parent.node && parent.node.callee === node

/** Whether a site is in an object that stands in an array. */
export const isInListedRecord = (site: Site): boolean =>
  ancestry(site).some(
    ({ node, parent }) =>
      node.type === 'ObjectExpression' && parent?.node.type === 'ArrayExpression',
  )

/** Whether the code inside a node runs only when something calls it. */
export const isFunction = (node: Node): boolean => FUNCTIONS.has(node.type)

/** How many of a name's assignments are followed. */
const MAX_ASSIGNMENTS = 8

/** The function around `scope`, into which a `var` is declared. */
function functionScopeOf(scope: Scope): Scope {
  return scope.isFunction || !scope.outer ? scope : functionScopeOf(scope.outer)
}

/** `declare const process` describes the global, and hides nothing. */
const isAmbient = (node: Node | undefined) =>
  node !== undefined && 'declare' in node && node.declare

/** The scope into which the names under `key` are declared, if they are declarations. `inner` is the node's own. */
function declaringScope(site: Site, key: string, inner: Scope): Scope | undefined {
  const { node, scope } = site
  const owner = site.parent?.node
  if (key === 'params' || key === 'param') return inner === scope ? undefined : inner
  if (key === 'local') return node.type.startsWith('Import') ? scope : undefined
  if (key !== 'id' || isAmbient(node)) return undefined
  // The name of a function or class expression is seen only inside it.
  if (owner?.type !== 'VariableDeclaration') return node.type.endsWith('Expression') ? inner : scope
  if (isAmbient(owner)) return undefined
  return owner.kind === 'var' ? functionScopeOf(scope) : scope
}

function bind(name: string, site: Site, scope: Scope): void {
  scope.bindings ??= new Map()
  const earlier = scope.bindings.get(name) ?? []
  scope.bindings.set(name, [...earlier.slice(0, MAX_ASSIGNMENTS), site])
}

/** Not every object in the tree is a node, and types hold no code. */
const holdsCode = ({ type }: Node) =>
  type !== undefined && type !== 'TSInterfaceDeclaration' && type !== 'TSTypeAliasDeclaration'

/** Adds `site` and all below it to `sites`. Inside a declaration's pattern, `declaring` is where its names go. */
function visit(site: Site, sites: Site[], declaring?: Scope): void {
  const { node, scope } = site
  if (!holdsCode(node)) return
  sites.push(site)
  if (node.type === 'Identifier') {
    if (declaring) bind(node.name, site, declaring)
    return
  }

  const opensScope = isFunction(node) || BLOCKS.has(node.type)
  const inner = opensScope ? { outer: scope, isFunction: isFunction(node), sites } : scope
  for (const key of Object.keys(node)) {
    const value = node[key as keyof Node] as Node | (Node | null)[] | null
    if (typeof value !== 'object' || value === null || NOT_CODE.has(key)) continue
    const stillDeclaring = PATTERN_PARTS.has(key) ? declaring : undefined
    const target = declaring ? stillDeclaring : declaringScope(site, key, inner)
    for (const child of Array.isArray(value) ? value : [value]) {
      if (child) visit({ node: child, parent: site, scope: inner }, sites, target)
    }
  }
}

/** Class fields and assignments give names their values too. Every declaration must be known by now. */
function bindLaterValue(site: Site): void {
  const { node, scope } = site
  if (node.type === 'ClassProperty' && node.key.type === 'Identifier') {
    scope.bindings ??= new Map()
    scope.bindings.set(`this.${node.key.name}`, [{ node: node.key, parent: site, scope }])
  } else if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
    const assignments = lookUp(node.left.name, scope)
    if (assignments && assignments.length < MAX_ASSIGNMENTS) {
      assignments.push({ node: node.left, parent: site, scope })
    }
  }
}

/** Every node of some programs in source order, with its scope resolved. */
export function collectSites(...programs: Program[]): Site[] {
  const sites: Site[] = []
  for (const node of programs) visit({ node, scope: { isFunction: true, sites } }, sites)
  for (const site of sites) bindLaterValue(site)
  return sites
}

// Where a file uses the names that it declares.
import type { Node } from '@babel/types'
import { groupBy } from '../collections'
import { keyOf } from './nodes'
import { ancestry, lookUp, type Scope, type Site } from './sites'

/** Under these a name is only linked, or closes a tag. */
const NO_USE = /^(Import\w*Specifier|ExportSpecifier|ExportDefaultDeclaration|JSXClosingElement)$/
/** The places of a name that is no variable. */
const LABELS = ['key', 'property', 'label']

/** Whether a site is a name whose value is used, unlike a key or a declaration's name. */
export function isUse(site: Site): boolean {
  const { node, parent, scope } = site
  if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || !parent) return false
  const owner = parent.node
  if (NO_USE.test(owner.type) || owner.type === 'JSXAttribute') return false
  const isComputed = 'computed' in owner && owner.computed
  if (!isComputed && LABELS.some((label) => Reflect.get(owner, label) === node)) return false
  return lookUp(node.name, scope)?.[0] !== site
}

/** `a` for the name `a`, and `this.a` for that member. */
function nameAt({ node }: Site): string | undefined {
  if (node.type === 'Identifier') return node.name
  const isOwnMember = node.type === 'MemberExpression' && node.object.type === 'ThisExpression'
  return isOwnMember ? `this.${keyOf(node.property, node.computed)}` : undefined
}

const indexes = new WeakMap<Site[], Map<string | undefined, Site[]>>()

function sitesNamed(name: string, { sites }: Scope): Site[] {
  const index = indexes.get(sites) ?? groupBy(sites, nameAt)
  indexes.set(sites, index)
  return index.get(name) ?? []
}

/** The site of an identifier, in the file that `scope` is part of. */
export function siteOfName(node: Node, scope: Scope): Site | undefined {
  if (node.type !== 'Identifier') return undefined
  // In `{ a }`, the key is a node of its own, but an import's two names may be one node.
  return sitesNamed(node.name, scope).findLast((site) => site.node === node)
}

/** Whether a site is the `a` of `a ??= b` or `a ||= b`. */
export const isDefaultedInPlace = ({ node, parent }: Site): boolean =>
  parent?.node.type === 'AssignmentExpression' &&
  parent.node.left === node &&
  ['??=', '||='].includes(parent.node.operator)

/** The places that use or export the variable which an identifier declares or assigns. */
export function usesOfName({ node, scope }: Site): Site[] {
  if (node.type !== 'Identifier') return []
  const binding = lookUp(node.name, scope)
  const isExported = ({ parent, node: name }: Site) =>
    parent?.node.type === 'ExportDefaultDeclaration' ||
    (parent?.node.type === 'ExportSpecifier' && parent.node.local === name)
  return sitesNamed(node.name, scope).filter(
    (site) =>
      (isUse(site) || isExported(site)) &&
      (isDefaultedInPlace(site) || !binding?.some((assignment) => assignment.node === site.node)) &&
      lookUp(node.name, site.scope) === binding,
  )
}

const classAround = (site: Site) => ancestry(site).find(({ node }) => node.type === 'ClassBody')

/** The places that name `this.key`, in the class around a site. */
export function usesOfField(key: string, site: Site): Site[] {
  const owner = classAround(site)
  return sitesNamed(`this.${key}`, site.scope).filter((other) => classAround(other) === owner)
}

// Where a file uses the names that it declares.
import { lookUp, type Site } from './sites'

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

import type { CallExpression, JSXElement, JSXFragment, Node } from '@babel/types'
import { calleeName, keyOf, propertyOf, receiverOf, unwrap } from '../../scan/nodes'
import type { Scope, Site } from '../../scan/sites'
import { type Origin, originOf } from '../modules/origin'
import { holdersOf } from '../modules/references'

/** A value from outside the file that an expression holds. */
export interface Part {
  origin: Origin
  /** Where the expression has it, or has the constant that holds it. */
  node: Node
}

/** What a file gives to a component, or to Next.js as a page's props. */
export interface Handover {
  site: Site
  /** The name of the component or the function. */
  receiver: string
  /** Where the component comes from. Props that a function returns have none. */
  component?: Origin
  parts: Part[]
}

/** The functions whose props Next.js writes into the page. */
export const PROPS_FUNCTION = /\bget(ServerSide|Static)Props\b/
/** What these return still shows their argument, and what the methods return, their receiver. */
const CONVERSIONS = ['String', 'Number', 'stringify', 'encodeURIComponent', 'btoa', 'freeze']
const METHODS = ['toString', 'trim', 'toLowerCase', 'toUpperCase']

function contentsOfCall(call: CallExpression): (Node | undefined)[] {
  if (METHODS.includes(calleeName(call))) return [receiverOf(call)]
  return CONVERSIONS.includes(calleeName(call)) ? call.arguments.slice(0, 1) : []
}

/** A component among the children gets its own props, and may well keep them on the server. */
function isMarkup(node: JSXElement | JSXFragment): boolean {
  if (node.type === 'JSXFragment') return true
  const { name } = node.openingElement
  return name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)
}

const propsOf = (node: JSXElement | JSXFragment): Node[] => [
  ...(node.type === 'JSXElement' ? node.openingElement.attributes : []),
  ...node.children,
]

/** The expressions whose values are part of a node's. A test and an unknown call have none. */
function contentsOf(node: Node): (Node | null | undefined)[] {
  switch (node.type) {
    case 'ObjectExpression':
      return node.properties
    case 'ArrayExpression':
      return node.elements
    case 'TemplateLiteral':
      return node.expressions
    case 'ObjectProperty':
    case 'JSXAttribute':
      return [node.value]
    case 'SpreadElement':
    case 'JSXSpreadAttribute':
      return [node.argument]
    case 'JSXExpressionContainer':
      return [node.expression]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate]
    case 'LogicalExpression':
      return node.operator === '&&' ? [node.right] : [node.left, node.right]
    case 'BinaryExpression':
      return node.operator === '+' ? [node.left, node.right] : []
    case 'NewExpression':
      return keyOf(node.callee) === 'URL' ? node.arguments : []
    case 'CallExpression':
      return contentsOfCall(node)
    case 'JSXElement':
    case 'JSXFragment':
      return isMarkup(node) ? propsOf(node) : []
    default:
      return []
  }
}

function partsOf(wrapped: Node | null | undefined, scope: Scope, seen: Set<Node>): Part[] {
  if (!wrapped || seen.has(wrapped)) return []
  seen.add(wrapped)
  const node = unwrap(wrapped)
  const origin = originOf(node, scope)
  if (origin?.kind !== 'expression') return origin ? [{ origin, node }] : []
  if (origin.node === node) return contentsOf(node).flatMap((inner) => partsOf(inner, scope, seen))
  const held = origin.path.reduce<Node | undefined>(propertyOf, origin.node)
  return partsOf(held, origin.scope, seen).map((part) => ({ ...part, node }))
}

function isReturned({ node, parent }: Site): boolean {
  const owner = parent?.node
  if (owner?.type === 'ArrowFunctionExpression') return owner.body === node
  if (owner?.type === 'ReturnStatement') return true
  const passesOn = owner && (unwrap(owner) === node || owner.type === 'ConditionalExpression')
  return parent !== undefined && passesOn === true && isReturned(parent)
}

function handoverAt(site: Site): Handover | [] {
  const { node, scope } = site
  const partsIn = (nodes: Node[]) => nodes.flatMap((one) => partsOf(one, scope, new Set()))
  if (node.type === 'JSXElement' && !isMarkup(node)) {
    const { name } = node.openingElement
    const component = originOf(name, scope)
    if (component?.kind !== 'import') return []
    const receiver = name.type === 'JSXMemberExpression' ? name.property.name : String(name.name)
    return { site, receiver, component, parts: partsIn(propsOf(node)) }
  }
  const props = node.type === 'ObjectExpression' ? propertyOf(node, 'props') : undefined
  if (!props || !isReturned(site)) return []
  const receiver = holdersOf(site)[0]?.[0] ?? ''
  return PROPS_FUNCTION.test(receiver) ? { site, receiver, parts: partsIn([props]) } : []
}

/** What a file hands to imported components, and returns as a page's props. */
export const findHandovers = (sites: Site[]): Handover[] => sites.flatMap(handoverAt)

// The values that a file puts into the env, or into a copy of it, by other means than `env.NAME = value`.
import type { Node, ObjectExpression } from '@babel/types'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, keyOf, literalOf, memberKeyOf, receiverOf, unwrap } from './nodes'
import type { Scope, Site } from './sites'

/** t3-env validates this object in place of the env. */
const RUNTIME_ENV = /^(experimental__)?runtimeEnv(Strict)?$/

const NUMBER_CONVERSIONS = ['Number', 'parseInt', 'parseFloat']

/** The arguments of a call of `Object.assign`. */
function assignedIn(node: Node): Node[] {
  if (node.type !== 'CallExpression' || calleeName(node) !== 'assign') return []
  return keyOf(receiverOf(node) ?? node) === 'Object' ? node.arguments : []
}

const spreadIn = ({ properties }: ObjectExpression) =>
  properties.flatMap((one) => (one.type === 'SpreadElement' ? one.argument : []))

/** A child process gets such a copy, and this program does not. */
const isForAChild = ({ parent }: Site) => parent !== undefined && memberKeyOf(parent.node) === 'env'

/** The objects that a site merges with the env, or that stand in for it. */
function objectsMergedAt(site: Site): Node[] {
  const { node, scope } = site
  if (node.type === 'ObjectProperty') {
    return RUNTIME_ENV.test(memberKeyOf(node) ?? '') ? [node.value] : []
  }
  const parts = node.type === 'ObjectExpression' ? [node, ...spreadIn(node)] : assignedIn(node)
  const hasEnv = parts.some((part) => meaningOf(part, scope) === 'env')
  return hasEnv && !isForAChild(site) ? parts : []
}

function endsInValue(expression: Node, scope: Scope): boolean {
  const node = initializerOf(expression, scope)
  if (node.type === 'LogicalExpression') return !meaningOf(node.right, scope)?.startsWith('env.')
  // `env.A === 'true'` and `toBoolean(env.A)` have an answer either way, but `Number(env.A)` has none.
  if (node.type === 'CallExpression') return !NUMBER_CONVERSIONS.includes(calleeName(node))
  return node.type === 'BinaryExpression' || literalOf(node) !== undefined
}

function namesWithValuesIn(expression: Node, scope: Scope): string[] {
  const object = initializerOf(expression, scope)
  if (object.type !== 'ObjectExpression') return []
  return object.properties.flatMap((one) => {
    const name = memberKeyOf(one)
    if (one.type !== 'ObjectProperty' || name === undefined) return []
    const source = meaningOf(one.value, scope)
    const isOfAnother = source?.startsWith('env.') && source !== `env.${name}`
    return isOfAnother || endsInValue(one.value, scope) ? name : []
  })
}

/** The names that have a value of the file's own, as `A` has in `{ A: 'a', ...process.env }`. */
export function findNamesGivenValues(sites: Site[]): Set<string> {
  const names = new Set<string>()
  for (const site of sites) {
    for (const object of objectsMergedAt(site)) {
      for (const name of namesWithValuesIn(object, site.scope)) names.add(name)
    }
  }
  return names
}

/** Whether a site is `Object.assign(process.env, ...)`, which may set any variable. */
export function assignsToEnv({ node, scope }: Site): boolean {
  const [target] = assignedIn(node)
  const isCopy = target !== undefined && unwrap(target).type === 'ObjectExpression'
  return !isCopy && meaningOf(target, scope) === 'env'
}

import type { Node } from '@babel/types'
import { literalOf, memberKeyOf, unwrap } from '../scan/nodes'
import { lookUp, type Scope, type Site } from '../scan/sites'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'
import { type Commented, withComments } from './format/comments'
import { isWithin, spanOf } from './module-editor'

/** Where t3-env has its schemas. If several have a name, the last of these counts. */
export const SECTIONS = ['server', 'shared', 'client'] as const
export type Section = (typeof SECTIONS)[number]

/** A call of `createEnv`. */
export interface T3Call {
  /** The package that it is from, each of which has rules of its own. */
  flavour: 'core' | 'nextjs' | 'nuxt'
  node: Node
  scope: Scope
  /** The values of the options that can be converted, in the module's order. */
  options: Map<string, Commented<Node>>
  /** Whether the module has its own way to deal with a failure. */
  handlesFailure: boolean
}

const CONVERTED_OPTIONS = [
  ...SECTIONS,
  'extends',
  'runtimeEnv',
  'runtimeEnvStrict',
  'experimental__runtimeEnv',
  'clientPrefix',
  'isServer',
  'skipValidation',
  'emptyStringAsUndefined',
]

const ADVICE = new Map([
  ['onValidationError', ': a failure throws an EnvValidationError, unless you write a reporter'],
  ['onInvalidAccess', ': a browser that reads a server variable gets an error that names it'],
  ['createFinalSchema', ': move its checks to the option refine, and its transforms to derive'],
])

/** The package that an expression such as `createEnv` or `t3.createEnv` is loaded from. */
function packageOf(wrapped: Node, scope: Scope): string | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'MemberExpression') return packageOf(node.object, scope)
  if (node.type === 'AwaitExpression') return packageOf(node.argument, scope)
  if (node.type === 'CallExpression') return literalOf(node.arguments[0])
  let site: Site | undefined =
    node.type === 'Identifier' ? lookUp(node.name, scope)?.[0] : undefined
  for (; site; site = site.parent) {
    if (site.node.type === 'ImportDeclaration') return site.node.source.value
    if (site.node.type === 'VariableDeclarator') {
      return site.node.init ? packageOf(site.node.init, site.scope) : undefined
    }
  }
  return undefined
}

/** Reads the options of `createEnv`, and notes those that are left out. */
export function readT3Call(
  { node, scope, options: object }: SpecCall,
  conversion: Conversion,
): T3Call {
  const from = packageOf(node.callee, scope)
  const flavour =
    (['nextjs', 'nuxt'] as const).find((one) => from === `@t3-oss/env-${one}`) ?? 'core'
  const call: T3Call = { flavour, node, scope, options: new Map(), handlesFailure: false }
  if (object?.type !== 'ObjectExpression') {
    conversion.note(node, 'These options are not written out in this file, and are left out')
    return call
  }

  const { items } = withComments(conversion.text, object.properties, spanOf(object))
  for (const { item, above, beside } of items) {
    const key = memberKeyOf(item)
    if (key && item.type === 'ObjectProperty' && CONVERTED_OPTIONS.includes(key)) {
      call.options.set(key, { item: item.value, above, beside })
      continue
    }
    const problem = key
      ? `The option ${key} has no counterpart, and is left out${ADVICE.get(key) ?? ''}`
      : 'These options are not written out here, and are left out'
    conversion.note(item, problem)
    if (isWithin(item, spanOf(node))) conversion.drop(item)
    if (key === 'onValidationError') call.handlesFailure = true
  }
  return call
}

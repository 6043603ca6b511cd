import type { CallExpression, Node, ObjectExpression } from '@babel/types'
import { constantCase } from '../../core/text/constant-case'
import { initializerOf, meaningOf } from './meaning'
import { findSchemaShapes } from './schemas'
import type { Scope, Site } from './sites'
import { calleeName, keyOf, literalOf, propertyOf } from './syntax'

/** A key of a spec. */
export interface Declared {
  node: Node
  name: string
  optional: boolean
  fallback: string | undefined
  isLoose?: boolean
}

/** A call that validates the environment. */
export interface SpecCall {
  library: 'envkeel' | 'envalid' | 'znv' | 't3'
  node: CallExpression
  scope: Scope
  /** The expressions that hold its specs. */
  specs: Node[]
  options: Node | undefined
}

/** For each function, the positions of its specs and its options. */
const ENTRY_POINTS = new Map(
  Object.entries({
    cleanEnv: [1, 2],
    safeCleanEnv: [1, 2],
    cleanEnvAsync: [1, 2],
    lazyEnv: [1, 2],
    customCleanEnv: [1, 3],
    watchEnv: [0, 1],
    parseEnv: [1, 2],
    createEnv: [0, 0],
  }),
)

const libraryCall = (node: Node, scope: Scope) =>
  (node.type === 'CallExpression' &&
    /^(envkeel|envalid|znv|t3)\.(\w+)$/.exec(meaningOf(node.callee, scope) ?? '')) ||
  []

/** The calls of `cleanEnv`, `parseEnv`, `createEnv` and their kin. */
export function findSpecCalls(sites: Site[]): SpecCall[] {
  return sites.flatMap(({ node, scope }) => {
    const [, library, name = ''] = libraryCall(node, scope)
    const positions = ENTRY_POINTS.get(name)
    if (!positions || node.type !== 'CallExpression') return []
    const [first, options] = positions.map(
      (at) => node.arguments[at] && initializerOf(node.arguments[at], scope),
    )
    const specs =
      library === 't3'
        ? ['server', 'client', 'shared'].map((key) => propertyOf(options, key))
        : [first]
    return {
      library: library as SpecCall['library'],
      node,
      scope,
      specs: specs.filter((one) => one !== undefined),
      options,
    }
  })
}

/** The object literals that hold validators, whether or not a call in this file uses them. */
export const findSpecObjects = (sites: Site[]): Site<ObjectExpression>[] =>
  sites.filter(
    (site): site is Site<ObjectExpression> =>
      site.node.type === 'ObjectExpression' &&
      site.node.properties.some((property) => {
        const [, library = '', name = ''] =
          property.type === 'ObjectProperty' ? libraryCall(property.value, site.scope) : []
        return (
          library.startsWith('env') &&
          !ENTRY_POINTS.has(name) &&
          !/^(testOnly|make|redact|explain|loadEnv|merge|chain|pick|omit|partial)/.test(name)
        )
      }),
  )

/** The calls that make up a spec, the outermost first: `optional(port(...))`, `z.string().default(...)`. */
function callsIn(node: Node | undefined): CallExpression[] {
  if (node?.type !== 'CallExpression') return []
  return [
    node,
    ...callsIn(
      node.callee.type === 'MemberExpression' && node.callee.object.type === 'CallExpression'
        ? node.callee.object
        : node.arguments[0],
    ),
  ]
}

/** What a chain of calls starts from: `Joi` in `Joi.string().required()`. */
function rootName(calls: CallExpression[]): string {
  const callee = calls.at(-1)?.callee
  return (callee?.type === 'MemberExpression' && keyOf(callee.object)) || ''
}

interface Context {
  prefix: string
  isGroup?: boolean
  isOptional?: boolean
  isLoose?: boolean
}

/** The variables that a file's specs declare. */
export function findDeclarations(sites: Site[]): Declared[] {
  const seen = new Set<Node>()

  function fromSpec(
    node: Node,
    key: string,
    value: Node,
    scope: Scope,
    context: Context,
  ): Declared[] {
    const calls = callsIn(propertyOf(value, 'schema') ?? value)
    const option = (name: string) =>
      [value, ...calls.flatMap((call) => call.arguments)]
        .map((arg) => propertyOf(arg, name))
        .find(Boolean)
    const callOf = (pattern: RegExp) => calls.find((call) => pattern.test(calleeName(call)))
    const optional = !!(
      context.isOptional ||
      (context.isLoose && /^Joi$/i.test(rootName(calls)) && !callOf(/^required$/)) ||
      literalOf(option('optional')) === 'true' ||
      callOf(/^(optional|nullish|default|catch|prefault)$/) ||
      ['default', 'defaults', 'devDefault', 'requiredWhen'].some(option)
    )

    const group = callOf(/^group$/)
    if (group) {
      const prefix = context.prefix + (literalOf(option('prefix')) ?? `${constantCase(key)}_`)
      return fromObject(group.arguments[0], scope, {
        prefix,
        isGroup: true,
        isOptional: context.isOptional || !!callOf(/^optional$/),
      })
    }
    const from = option('from')
    const names = (from?.type === 'ArrayExpression' ? from.elements : [from])
      .map(literalOf)
      .filter((name) => name !== undefined)
    const fallback = literalOf(option('default') ?? callOf(/^default$/)?.arguments[0])
    return (
      names.length ? names : [context.prefix + (context.isGroup ? constantCase(key) : key)]
    ).map((name) => ({ node, name, optional: optional || names.length > 1, fallback }))
  }

  function fromObject(expression: Node | undefined, scope: Scope, context: Context): Declared[] {
    const node = expression && initializerOf(expression, scope)
    if (!node || seen.has(node)) return []
    seen.add(node)
    if (node.type === 'CallExpression' && /^(partial|pick|omit)$/.test(calleeName(node))) {
      return fromObject(node.arguments[0], scope, {
        ...context,
        isOptional: context.isOptional || calleeName(node) === 'partial',
      })
    }
    if (node.type !== 'ObjectExpression') return []
    return node.properties.flatMap((property) => {
      if (property.type === 'SpreadElement') return fromObject(property.argument, scope, context)
      const key = property.type === 'ObjectProperty' && keyOf(property.key, property.computed)
      return key
        ? fromSpec(property, key, initializerOf(property.value, scope), scope, context)
        : []
    })
  }

  const called = findSpecCalls(sites).flatMap(({ specs, scope, options }) =>
    specs.flatMap((one) =>
      fromObject(one, scope, { prefix: literalOf(propertyOf(options, 'prefix')) ?? '' }),
    ),
  )
  const shaped = findSchemaShapes(sites)
    .flatMap(({ node, scope }) => fromObject(node, scope, { prefix: '', isLoose: true }))
    .filter(({ name }) => /^[A-Z][A-Z\d_]*$/.test(name))
    .map((declared) => ({ ...declared, isLoose: true }))
  const loose = findSpecObjects(sites)
  const isGroup = ({ parent }: Site) =>
    parent?.node.type === 'CallExpression' && calleeName(parent.node) === 'group'
  // Members declared ahead of their group must wait for it, as it gives them their names.
  const ordered = loose.filter((site) => !isGroup(site)).reverse()
  return [
    ...called,
    ...shaped,
    ...ordered.flatMap(({ node, scope }) => fromObject(node, scope, { prefix: '' })),
  ]
}

import type { Node } from '@babel/types'
import { lookUp, type Scope, type Site } from './sites'
import { keyOf, literalOf, propertyOf, unwrap } from './syntax'

/**
 * What an expression stands for, as a dotted path from a root that matters here: `process`, `env`
 * (every kind of env object), `env.PORT`, `envalid.cleanEnv`. Anything else has no meaning.
 */
type Meaning = string | undefined

const MODULES: [RegExp, string][] = [
  [/^(node:)?process$/, 'process'],
  [/^bun$/, 'Bun'],
  [/^(\$env\/static\/|astro:env\/)/, 'static'],
  [/^(\$env\/dynamic\/|cloudflare:workers$|std-env$)/, 'process'],
  [/^envkeel(\/node)?$/, 'envkeel'],
  [/^envalid$/, 'envalid'],
  [/^znv(\/|$)/, 'znv'],
  [/^@t3-oss\/env-/, 't3'],
  [/^@?prisma\/config$/, 'prisma'],
  [/^vite$/, 'vite'],
  [/^@nestjs\/config$/, 'nest'],
]

const GLOBALS = new Map([
  ...['globalThis', 'global', 'window', 'self'].map((name) => [name, 'global'] as const),
  ...['process', 'Bun', 'Deno', 'Object', 'Reflect'].map((name) => [name, name] as const),
  ['ConfigService', 'nest.ConfigService'],
])

const SYNONYMS = new Map(
  Object.entries({ 'process.env': 'env', 'meta.env': 'env', 'Bun.env': 'env', 'Astro.env': 'env' }),
)

/** The meaning of an import's source. */
export const moduleMeaning = (id: string | undefined): Meaning =>
  MODULES.find(([pattern]) => pattern.test(id ?? ''))?.[1]

function member(object: Meaning, key: string | undefined): Meaning {
  if (!object || key === undefined) return undefined
  if (object === 'global') return GLOBALS.get(key)
  if (key === 'default' && object !== 'env') return object
  const path = `${object}.${key}`
  return SYNONYMS.get(path) ?? path
}

const known = new WeakMap<Site[], Meaning>()

function bindingMeaning(sites: Site[]): Meaning {
  if (known.has(sites)) return known.get(sites)
  known.set(sites, undefined)
  known.set(sites, sites.map(targetMeaning).find(Boolean))
  return known.get(sites)
}

/** Whether a parameter or a field is annotated as Nest's `ConfigService`. */
export function isConfigService(node: Node, scope: Scope): boolean {
  const annotation =
    'typeAnnotation' in node &&
    node.typeAnnotation?.type === 'TSTypeAnnotation' &&
    node.typeAnnotation.typeAnnotation
  return (
    !!annotation &&
    annotation.type === 'TSTypeReference' &&
    meaningOf(annotation.typeName, scope) === 'nest.ConfigService'
  )
}

/** The meaning of what is assigned to a name or a pattern. */
export function targetMeaning({ node, parent, scope }: Site): Meaning {
  if (isConfigService(node, scope)) return 'config'
  const owner = parent?.node
  const above = parent?.parent
  switch (owner?.type) {
    case 'VariableDeclarator':
      return meaningOf(owner.init, scope)
    case 'ClassProperty':
      return meaningOf(owner.value, scope)
    case 'ArrowFunctionExpression': {
      // Nest's `{ inject: [ConfigService], useFactory: (config) => ... }`
      const injected = propertyOf(above?.parent?.node, 'inject')
      const token =
        injected?.type === 'ArrayExpression'
          ? injected.elements[owner.params.indexOf(node as never)]
          : undefined
      return meaningOf(token, scope) === 'nest.ConfigService' ? 'config' : undefined
    }
    case 'AssignmentExpression':
      return meaningOf(owner.right, scope)
    case 'AssignmentPattern':
      return targetMeaning(parent as Site) ?? meaningOf(owner.right, scope)
    case 'ObjectProperty':
      return above && member(targetMeaning(above), keyOf(owner.key, owner.computed))
    case 'RestElement':
      return above?.node.type === 'ObjectPattern' ? targetMeaning(above) : undefined
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const from =
        above?.node.type === 'ImportDeclaration'
          ? moduleMeaning(above.node.source.value)
          : undefined
      return owner.type === 'ImportSpecifier' ? member(from, keyOf(owner.imported)) : from
    }
    case 'TSImportEqualsDeclaration':
      return owner.moduleReference.type === 'TSExternalModuleReference'
        ? moduleMeaning(owner.moduleReference.expression.value)
        : undefined
    default:
      return undefined
  }
}

function callMeaning(callee: Node, args: Node[], scope: Scope): Meaning {
  const name = callee.type === 'Identifier' ? callee.name : ''
  if (callee.type === 'Import' || /^_*require$/.test(name)) return moduleMeaning(literalOf(args[0]))
  if (/^_+(interopRequire|toESM|import(Default|Star))/.test(name)) return meaningOf(args[0], scope)
  if (args[0]?.type === 'Identifier' && meaningOf(args[0], scope) === 'nest.ConfigService')
    return 'config'
  const called = meaningOf(callee, scope)
  if (called === 'nest.ConfigService') return 'config'
  if (called === 'vite.loadEnv' || called === 'envkeel.loadEnv' || called === 'Deno.env.toObject')
    return 'env'
  if (called === 'Object.freeze') return meaningOf(args[0], scope)
  return called === 'Object.assign' && args.some((arg) => meaningOf(arg, scope) === 'env')
    ? 'env'
    : undefined
}

/** The meaning of an expression, through casts, aliases and imports. */
export function meaningOf(wrapped: Node | null | undefined, scope: Scope): Meaning {
  const node = wrapped && unwrap(wrapped)
  switch (node?.type) {
    case 'Identifier': {
      const sites = lookUp(node.name, scope)
      return sites ? bindingMeaning(sites) : GLOBALS.get(node.name)
    }
    case 'MetaProperty':
      return node.meta.name === 'import' ? 'meta' : undefined
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (node.object.type === 'ThisExpression') {
        const sites = lookUp(`this.${keyOf(node.property, node.computed)}`, scope)
        return sites && bindingMeaning(sites)
      }
      // A chain of calls is not followed down, or each link would walk the whole chain.
      if (
        node.object.type === 'CallExpression' &&
        node.object.callee.type === 'MemberExpression' &&
        node.object.callee.object.type === 'CallExpression'
      )
        return undefined
      return member(meaningOf(node.object, scope), keyOf(node.property, node.computed))
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return callMeaning(node.callee, node.arguments, scope)
    case 'AwaitExpression':
      return meaningOf(node.argument, scope)
    case 'SequenceExpression':
      return meaningOf(node.expressions.at(-1), scope)
    case 'LogicalExpression':
      return (
        (node.operator === '&&' ? undefined : meaningOf(node.left, scope)) ??
        meaningOf(node.right, scope)
      )
    case 'ConditionalExpression':
      return meaningOf(node.consequent, scope) ?? meaningOf(node.alternate, scope)
    case 'ObjectExpression':
      return node.properties.some(
        (part) => part.type === 'SpreadElement' && meaningOf(part.argument, scope) === 'env',
      )
        ? 'env'
        : undefined
    default:
      return undefined
  }
}

/** The expression that a name was initialised with, or else the expression itself. */
export function initializerOf(wrapped: Node, scope: Scope): Node {
  const node = unwrap(wrapped)
  const owner = node.type === 'Identifier' ? lookUp(node.name, scope)?.[0]?.parent?.node : undefined
  return owner?.type === 'VariableDeclarator' && owner.init ? unwrap(owner.init) : node
}

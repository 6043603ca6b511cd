import type { ArrowFunctionExpression, Node } from '@babel/types'
import { calleeName, keyOf, literalOf, propertyOf, receiverOf, unwrap } from './nodes'
import { lookUp, type Scope, type Site } from './sites'

/**
 * What an expression stands for, as a dotted path from a root that matters here: `process`, `env`
 * (every kind of env object), `env.PORT`, `envalid.cleanEnv`. Anything else has no meaning.
 */
type Meaning = string | undefined

const KNOWN_MODULES = [
  { id: /^(node:)?process$/, meaning: 'process' },
  { id: /^bun$/, meaning: 'Bun' },
  // Each export of these is a variable.
  { id: /^(\$env\/static\/|astro:env\/)/, meaning: 'static' },
  // These export an `env`, as `process` does.
  { id: /^(\$env\/dynamic\/|cloudflare:workers$|std-env$)/, meaning: 'process' },
  { id: /^envkeel(\/node)?$/, meaning: 'envkeel' },
  { id: /^envalid(\/dist(\/\w+(\.js)?)?)?$/, meaning: 'envalid' },
  { id: /^znv(\/|$)/, meaning: 'znv' },
  { id: /^@t3-oss\/env-/, meaning: 't3' },
  { id: /^@?prisma\/config$/, meaning: 'prisma' },
  { id: /^vite$/, meaning: 'vite' },
  { id: /^@nestjs\/config$/, meaning: 'nest' },
]

const CONFIG_SERVICE = 'nest.ConfigService'

const GLOBALS = new Map([
  ['globalThis', 'global'],
  ['global', 'global'],
  ['window', 'global'],
  ['self', 'global'],
  ['process', 'process'],
  ['Bun', 'Bun'],
  ['Deno', 'Deno'],
  ['Object', 'Object'],
  ['Reflect', 'Reflect'],
  ['Proxy', 'Proxy'],
  ['structuredClone', 'structuredClone'],
  ['ConfigService', CONFIG_SERVICE],
])

const ENV_OBJECTS = ['process.env', 'meta.env', 'Bun.env', 'Astro.env']
const GIVE_AN_ENV = ['vite.loadEnv', 'envkeel.loadEnv', 'Deno.env.toObject']
const GIVE_WHAT_THEY_GET = ['Object.freeze', 'structuredClone', 'Proxy']

/** `require`, also as a bundler renames it. */
const REQUIRE = /^_*require$/
/** What a compiler wraps around a `require`. */
const INTEROP_HELPER = /^_+(interopRequire|toESM|import(Default|Star))/

/** The meaning of an import's source. */
export const moduleMeaning = (source = ''): Meaning =>
  KNOWN_MODULES.find(({ id }) => id.test(source))?.meaning

function memberMeaning(object: Meaning, key: string | undefined): Meaning {
  if (!object || key === undefined) return undefined
  if (object === 'global') return GLOBALS.get(key)
  if (key === 'default' && object !== 'env') return object
  const path = `${object}.${key}`
  return ENV_OBJECTS.includes(path) ? 'env' : path
}

const bindingMeanings = new WeakMap<Site[], Meaning>()

/** The first meaning that any of a name's assignments gives it. */
function bindingMeaning(assignments: Site[]): Meaning {
  if (bindingMeanings.has(assignments)) return bindingMeanings.get(assignments)
  // A name that is assigned from itself must not be followed for ever.
  bindingMeanings.set(assignments, undefined)
  const meaning = assignments.map(targetMeaning).find((one) => one !== undefined)
  bindingMeanings.set(assignments, meaning)
  return meaning
}

/** Whether a parameter or a field is annotated as Nest's `ConfigService`. */
export function isConfigService(node: Node, scope: Scope): boolean {
  if (!('typeAnnotation' in node) || node.typeAnnotation?.type !== 'TSTypeAnnotation') return false
  const type = node.typeAnnotation.typeAnnotation
  return type.type === 'TSTypeReference' && meaningOf(type.typeName, scope) === CONFIG_SERVICE
}

/** The `config` in Nest's `{ inject: [ConfigService], useFactory: (config) => ... }`. */
function isInjectedConfig(
  { node, parent, scope }: Site,
  factory: ArrowFunctionExpression,
): boolean {
  const provider = parent?.parent?.parent?.node
  const tokens = propertyOf(provider, 'inject')
  if (tokens?.type !== 'ArrayExpression') return false
  const token = tokens.elements[(factory.params as Node[]).indexOf(node)]
  return meaningOf(token, scope) === CONFIG_SERVICE
}

const importMeaning = (statement: Node | undefined): Meaning =>
  statement?.type === 'ImportDeclaration' ? moduleMeaning(statement.source.value) : undefined

/** The meaning of what is assigned to a name or a pattern. */
export function targetMeaning(site: Site): Meaning {
  const { node, parent, scope } = site
  if (isConfigService(node, scope)) return 'config'
  const owner = parent?.node
  const above = parent?.parent
  switch (owner?.type) {
    case 'VariableDeclarator':
      return meaningOf(owner.init, scope)
    case 'ClassProperty':
      return meaningOf(owner.value, scope)
    case 'ArrowFunctionExpression':
      return isInjectedConfig(site, owner) ? 'config' : undefined
    case 'AssignmentExpression':
      return meaningOf(owner.right, scope)
    case 'AssignmentPattern':
      return targetMeaning(parent as Site) ?? meaningOf(owner.right, scope)
    case 'ObjectProperty':
      return above && memberMeaning(targetMeaning(above), keyOf(owner.key, owner.computed))
    case 'RestElement':
      return above?.node.type === 'ObjectPattern' ? targetMeaning(above) : undefined
    case 'ImportSpecifier':
      return memberMeaning(importMeaning(above?.node), keyOf(owner.imported))
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return importMeaning(above?.node)
    case 'TSImportEqualsDeclaration':
      return owner.moduleReference.type === 'TSExternalModuleReference'
        ? moduleMeaning(owner.moduleReference.expression.value)
        : undefined
    default:
      return undefined
  }
}

/** `Object.entries(env)`, perhaps filtered. */
function isEntriesOfEnv(node: Node | undefined, scope: Scope): boolean {
  if (node?.type !== 'CallExpression') return false
  if (calleeName(node) === 'filter') return isEntriesOfEnv(receiverOf(node), scope)
  const isEntries = meaningOf(node.callee, scope) === 'Object.entries'
  return isEntries && meaningOf(node.arguments[0], scope) === 'env'
}

function callMeaning(callee: Node, args: Node[], scope: Scope): Meaning {
  const name = callee.type === 'Identifier' ? callee.name : ''
  const [first] = args
  if (callee.type === 'Import' || REQUIRE.test(name)) return moduleMeaning(literalOf(first))
  if (INTEROP_HELPER.test(name)) return meaningOf(first, scope)
  // `app.get(ConfigService)`
  if (first?.type === 'Identifier' && meaningOf(first, scope) === CONFIG_SERVICE) return 'config'

  const called = meaningOf(callee, scope) ?? ''
  if (called === CONFIG_SERVICE) return 'config'
  if (GIVE_WHAT_THEY_GET.includes(called)) return meaningOf(first, scope)
  if (called === 'Object.fromEntries') return isEntriesOfEnv(first, scope) ? 'env' : undefined
  const copiesEnv =
    called === 'Object.assign' && args.some((arg) => meaningOf(arg, scope) === 'env')
  return copiesEnv || GIVE_AN_ENV.includes(called) ? 'env' : undefined
}

/** Whether a node ends a chain of calls, such as `a().b()`. */
const endsChainOfCalls = (node: Node) =>
  node.type === 'CallExpression' && receiverOf(node)?.type === 'CallExpression'

const spreadsEnv = (part: Node, scope: Scope) =>
  part.type === 'SpreadElement' && meaningOf(part.argument, scope) === 'env'

const assumedEnvs = new WeakSet<Node>()

/** Notes that an expression is an env, as only a caller or another file shows. */
export function assumeEnv(node: Node): void {
  assumedEnvs.add(unwrap(node))
}

/** Whether that has been noted. */
export const isAssumedEnv = (node: Node): boolean => assumedEnvs.has(unwrap(node))

/** The meaning of an expression, through casts, aliases and imports. */
export function meaningOf(wrapped: Node | null | undefined, scope: Scope): Meaning {
  const node = wrapped && unwrap(wrapped)
  if (node && assumedEnvs.has(node)) return 'env'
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
      if (endsChainOfCalls(node.object)) return undefined
      return memberMeaning(meaningOf(node.object, scope), keyOf(node.property, node.computed))
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return callMeaning(node.callee, node.arguments, scope)
    case 'AwaitExpression':
      return meaningOf(node.argument, scope)
    case 'SequenceExpression':
      return meaningOf(node.expressions.at(-1), scope)
    case 'LogicalExpression':
      if (node.operator === '&&') return meaningOf(node.right, scope)
      return meaningOf(node.left, scope) ?? meaningOf(node.right, scope)
    case 'ConditionalExpression':
      return meaningOf(node.consequent, scope) ?? meaningOf(node.alternate, scope)
    case 'ObjectExpression':
      return node.properties.some((part) => spreadsEnv(part, scope)) ? 'env' : undefined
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

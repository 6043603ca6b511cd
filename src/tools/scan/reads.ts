import type {
  CallExpression,
  ExportSpecifier,
  ImportSpecifier,
  Node,
  OptionalCallExpression,
} from '@babel/types'
import { isConfigService, meaningOf, moduleMeaning, targetMeaning } from './meaning'
import { isConventionalName, keyOf, literalOf, unwrap } from './nodes'
import type { Scope, Site } from './sites'
import { fallbackOf, type Usage, usageOf } from './usage'

/** A look-up in the environment. */
export interface Read extends Usage {
  /** Where it stands. */
  node: Node
  /** The name, or the expression that computes it. */
  key: string | Node
  /** It stands in a block that runs only if another variable is set. */
  isConditional?: boolean
  /** It asks Nest's `ConfigService`. */
  isOfService?: boolean
}

type CallSite = Site<CallExpression | OptionalCallExpression>

/** The names of the fields that hold Nest's `ConfigService`. */
type ConfigFields = Set<string | undefined>

const TESTED: Usage = { kind: 'read', check: 'tested' }

/** The functions that take the env first, and a name second. */
const REFLECTIONS = [
  'Reflect.get',
  'Reflect.has',
  'Object.hasOwn',
  'Object.prototype.hasOwnProperty.call',
]

const nameOrExpression = (key: Node, isComputed: boolean) => keyOf(key, isComputed) ?? unwrap(key)

const isEnv = (meaning: string | undefined) => meaning === 'env' || meaning === 'static'

/** Finds the fields for `this.config.get(...)`. */
function findConfigFields(sites: Site[]): ConfigFields {
  const fields: ConfigFields = new Set(['configService'])
  for (const { node, scope } of sites) {
    if (node.type === 'TSParameterProperty' && isConfigService(node.parameter, scope)) {
      fields.add(keyOf(node.parameter))
    } else if (node.type === 'ClassProperty') {
      const holdsService = isConfigService(node, scope) || meaningOf(node.value, scope) === 'config'
      if (holdsService) fields.add(keyOf(node.key))
    }
  }
  return fields
}

function isNestConfig(holder: Node, scope: Scope, fields: ConfigFields): boolean {
  if (holder.type === 'MemberExpression') {
    return fields.has(keyOf(holder.property, holder.computed) ?? '')
  }
  return keyOf(holder) === 'configService' || meaningOf(holder, scope) === 'config'
}

/** `config.get('NAME')` */
function nestRead(site: CallSite, fields: ConfigFields): Read | undefined {
  const { node, scope } = site
  const callee = unwrap(node.callee)
  if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') {
    return undefined
  }
  const method = keyOf(callee.property, callee.computed)
  const [first, second] = node.arguments
  if (method !== 'get' && method !== 'getOrThrow') return undefined
  if (!first || !isNestConfig(unwrap(callee.object), scope, fields)) return undefined

  const key = nameOrExpression(first, true)
  // A key such as `database.host` names a path in Nest's own configuration.
  if (typeof key === 'string' && !isConventionalName(key)) return undefined
  const hasFallback = second !== undefined && second.type !== 'ObjectExpression'
  const usage: Usage = hasFallback
    ? { kind: 'read', fallback: fallbackOf(second, scope) }
    : usageOf(site)
  return { node, key, ...usage, isOfService: true }
}

/** `Deno.env.get('NAME')`, `Reflect.get(env, 'NAME')` and the like. */
function callRead(site: CallSite): Read | undefined {
  const { node, scope } = site
  const [first, second] = node.arguments
  const called = meaningOf(node.callee, scope)
  if (!first || !called) return undefined
  const key = nameOrExpression(first, true)
  if (called === 'Deno.env.get' || called === 'prisma.env') return { node, key, ...usageOf(site) }
  if (called === 'Deno.env.set' || called === 'Deno.env.delete') return { node, key, kind: 'write' }
  if (called === 'Deno.env.has' || called === 'env.hasOwnProperty') return { node, key, ...TESTED }

  const reflectsOnEnv = REFLECTIONS.includes(called) && meaningOf(first, scope) === 'env'
  if (!second || !reflectsOnEnv) return undefined
  const usage = called === 'Reflect.get' ? usageOf(site) : TESTED
  return { node, key: nameOrExpression(second, true), ...usage }
}

/** Whether `site` stands inside an `if (env.OTHER) { ... }`. */
function isUnderCondition(site: Site): boolean {
  for (let at = site; at.parent; at = at.parent) {
    const { node, scope } = at.parent
    if (node.type !== 'IfStatement' || node.consequent !== at.node) continue
    if (/^env\.\w+$/.test(meaningOf(node.test, scope) ?? '')) return true
  }
  return false
}

const isTypeImport = (node: Node) => 'importKind' in node && node.importKind === 'type'

/** `import { NAME } from '$env/static/private'` */
function staticImportRead(
  node: ImportSpecifier | ExportSpecifier,
  statement: Node,
): Read | undefined {
  const from = 'source' in statement ? moduleMeaning(literalOf(statement.source)) : undefined
  if (from !== 'static' || isTypeImport(node) || isTypeImport(statement)) return undefined
  const key = nameOrExpression(node.type === 'ImportSpecifier' ? node.imported : node.local, false)
  // Astro's module exports this function beside the variables.
  if (key === 'getSecret') return undefined
  // The build fails on a static import that is not set, however the code tests it.
  return { node, key, kind: 'read', check: 'demanded' }
}

function readAt(site: Site, fields: ConfigFields): Read | undefined {
  const { node, parent, scope } = site
  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const isMethod = parent && 'callee' in parent.node && parent.node.callee === node
      if (isMethod || !isEnv(meaningOf(node.object, scope))) return undefined
      const key = nameOrExpression(node.property, node.computed)
      return { node, key, isConditional: isUnderCondition(site), ...usageOf(site) }
    }
    case 'ObjectProperty': {
      if (parent?.node.type !== 'ObjectPattern' || !isEnv(targetMeaning(parent))) return undefined
      const fallback =
        node.value.type === 'AssignmentPattern' ? fallbackOf(node.value.right, scope) : undefined
      return { node, key: nameOrExpression(node.key, node.computed), kind: 'read', fallback }
    }
    case 'ImportSpecifier':
    case 'ExportSpecifier':
      return parent && staticImportRead(node, parent.node)
    case 'BinaryExpression':
      if (node.operator !== 'in' || meaningOf(node.right, scope) !== 'env') return undefined
      return { node, key: nameOrExpression(node.left, true), ...TESTED }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return callRead({ ...site, node }) ?? nestRead({ ...site, node }, fields)
    default:
      return undefined
  }
}

/** Every look-up among `sites`. */
export function findReads(sites: Site[]): Read[] {
  const fields = findConfigFields(sites)
  return sites.map((site) => readAt(site, fields)).filter((read) => read !== undefined)
}

/** The variable that an identifier holds, as `DEBUG` does after `const { DEBUG } = process.env`. */
function variableHeldAt({ node, parent, scope }: Site): string | undefined {
  if (node.type !== 'Identifier') return undefined
  const isPropertyName = parent && 'property' in parent.node && parent.node.property === node
  if (isPropertyName) return undefined
  return /^(env|static)\.(?<name>[^.]+)$/.exec(meaningOf(node, scope) ?? '')?.groups?.name
}

/** The checks of identifiers that hold a variable, as in `if (DEBUG)`. A fallback counts as a test. */
export function findAliasChecks(sites: Site[]): { key: string; check: Usage['check'] }[] {
  const checks = []
  for (const site of sites) {
    const key = variableHeldAt(site)
    if (key === undefined) continue
    const { fallback, check } = usageOf(site)
    checks.push({ key, check: fallback === undefined ? check : 'tested' })
  }
  return checks
}

import type { CallExpression, Node, OptionalCallExpression } from '@babel/types'
import { isConfigService, meaningOf, moduleMeaning, targetMeaning } from './meaning'
import type { Site } from './sites'
import { keyOf, literalOf, unwrap } from './syntax'
import { fallbackOf, type Usage, usageOf } from './usage'

/** A look-up in the environment. */
export interface Read extends Usage {
  /** Where it stands. */
  node: Node
  /** The name, or the expression that computes it. */
  key: string | Node
  /** It stands in a block that runs only if another variable is set. */
  isConditional?: boolean
}

const TEST: Usage = { kind: 'read', check: 'tested' }

const keyFor = (key: Node, isComputed: boolean) => keyOf(key, isComputed) ?? unwrap(key)

/** The names of fields that hold Nest's `ConfigService`, for `this.config.get(...)`. */
function configFields(sites: Site[]): Set<string | undefined> {
  const fields = new Set<string | undefined>(['configService'])
  for (const { node, scope } of sites) {
    if (node.type === 'TSParameterProperty' && isConfigService(node.parameter, scope))
      fields.add(keyOf(node.parameter))
    if (
      node.type === 'ClassProperty' &&
      (isConfigService(node, scope) || meaningOf(node.value, scope) === 'config')
    )
      fields.add(keyOf(node.key))
  }
  return fields
}

function nestRead(
  site: Site<CallExpression | OptionalCallExpression>,
  fields: Set<string | undefined>,
): Read | undefined {
  const { node, scope } = site
  const callee = unwrap(node.callee)
  if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression')
    return undefined
  const method = keyOf(callee.property, callee.computed)
  if (method !== 'get' && method !== 'getOrThrow') return undefined
  const holder = unwrap(callee.object)
  const isConfig =
    holder.type === 'MemberExpression'
      ? fields.has(keyOf(holder.property, holder.computed) ?? '')
      : keyOf(holder) === 'configService' || meaningOf(holder, scope) === 'config'
  const [first, second] = node.arguments
  const key = isConfig && first && keyFor(first, true)
  // A key such as `database.host` names a path in Nest's own configuration.
  if (!key || (typeof key === 'string' && !/^[A-Z][A-Z\d_]*$/.test(key))) return undefined
  const usage: Usage =
    second && second.type !== 'ObjectExpression'
      ? { kind: 'read', fallback: fallbackOf(second, scope) }
      : usageOf(site)
  return { node, key, ...usage }
}

function callRead(site: Site<CallExpression | OptionalCallExpression>): Read | undefined {
  const { node, scope } = site
  const [first, second] = node.arguments
  const called = meaningOf(node.callee, scope)
  if (!first || !called) return undefined
  const key = keyFor(first, true)
  if (called === 'Deno.env.get' || called === 'prisma.env') return { node, key, ...usageOf(site) }
  if (called === 'Deno.env.set' || called === 'Deno.env.delete') return { node, key, kind: 'write' }
  if (called === 'Deno.env.has' || called === 'env.hasOwnProperty') return { node, key, ...TEST }
  const isReflection =
    /^(Reflect\.(get|has)|Object\.(hasOwn|prototype\.hasOwnProperty\.call))$/.test(called)
  if (!second || !isReflection || meaningOf(first, scope) !== 'env') return undefined
  return { node, key: keyFor(second, true), ...(called === 'Reflect.get' ? usageOf(site) : TEST) }
}

const isEnv = (meaning: string | undefined) => meaning === 'env' || meaning === 'static'

function isConditional(site: Site): boolean {
  for (let at = site; at.parent; at = at.parent) {
    const { node, scope } = at.parent
    if (
      node.type === 'IfStatement' &&
      node.consequent === at.node &&
      /^env\.\w+$/.test(meaningOf(node.test, scope) ?? '')
    )
      return true
  }
  return false
}

function readAt(site: Site, fields: Set<string | undefined>): Read | undefined {
  const { node, parent, scope } = site
  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const isMethod = parent && 'callee' in parent.node && parent.node.callee === node
      return !isMethod && isEnv(meaningOf(node.object, scope))
        ? {
            node,
            key: keyFor(node.property, node.computed),
            isConditional: isConditional(site),
            ...usageOf(site),
          }
        : undefined
    }
    case 'ObjectProperty': {
      if (parent?.node.type !== 'ObjectPattern' || !isEnv(targetMeaning(parent))) return undefined
      const fallback =
        node.value.type === 'AssignmentPattern' ? fallbackOf(node.value.right, scope) : undefined
      return { node, key: keyFor(node.key, node.computed), kind: 'read', fallback }
    }
    case 'ImportSpecifier':
    case 'ExportSpecifier': {
      const from =
        parent && 'source' in parent.node ? moduleMeaning(literalOf(parent.node.source)) : undefined
      const key = keyFor(node.type === 'ImportSpecifier' ? node.imported : node.local, false)
      const isType = [node, parent?.node].some(
        (one) => one && 'importKind' in one && one.importKind === 'type',
      )
      // The build fails on a static import that is not set, however the code tests it.
      return from === 'static' && key !== 'getSecret' && !isType
        ? { node, key, kind: 'read', check: 'demanded' }
        : undefined
    }
    case 'BinaryExpression':
      return node.operator === 'in' && meaningOf(node.right, scope) === 'env'
        ? { node, key: keyFor(node.left, true), ...TEST }
        : undefined
    case 'CallExpression':
    case 'OptionalCallExpression':
      return callRead({ ...site, node }) ?? nestRead({ ...site, node }, fields)
    default:
      return undefined
  }
}

/** Every look-up among `sites`. */
export function findReads(sites: Site[]): Read[] {
  const fields = configFields(sites)
  return sites.map((site) => readAt(site, fields)).filter((read) => read !== undefined)
}

/** The tests of names that hold a variable, as in `const { DEBUG } = process.env; if (DEBUG)`. */
export function findAliasChecks(sites: Site[]): [name: string, check: Usage['check']][] {
  const aliases = sites.filter(
    ({ node, scope }) => node.type === 'Identifier' && meaningOf(node, scope),
  )
  return aliases.flatMap((site) => {
    const parent = site.parent?.node
    if (parent && 'property' in parent && parent.property === site.node) return []
    const name = /^(?:env|static)\.([^.]+)$/.exec(meaningOf(site.node, site.scope) ?? '')?.[1]
    const usage = name && usageOf(site)
    return name && usage ? [[name, usage.fallback === undefined ? usage.check : 'tested']] : []
  })
}

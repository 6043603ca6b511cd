// Look-ups that go through an object of a library: Nest's `ConfigService`, and `env.get('NAME')`.
import type { Node } from '@babel/types'
import { keyOfExpression } from './keys'
import { isConfigService, meaningOf } from './meaning'
import { calleeName, isConventionalName, keyOf, literalOf, unwrap } from './nodes'
import type { CallSite, Read } from './reads'
import { ancestry, type Scope, type Site } from './sites'
import { fallbackOf, type Usage, usageOf } from './usage'

/** The names of the fields that hold Nest's `ConfigService`. */
export type ConfigFields = Set<string | undefined>

/** What env-var, AdonisJS, Strapi and most projects call the object that reads for them. */
const ENV_READER = /^env(ironment)?(Service|Vars?)?$/i
/** An `env` with one of these is a text or a list, as in `env.startsWith('APP_')`. */
const METHOD_OF_TEXT = /^(startsWith|endsWith|includes|indexOf|match|replace(All)?|split|push)$/
const DEMANDING_METHOD = /require|OrThrow|OrFail/i

/** Finds the fields for `this.config.get(...)`. */
export function findConfigFields(sites: Site[]): ConfigFields {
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

const isMember = (node: Node) =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

/** The `b` in both `b` and `a.b`. */
const lastNameOf = (node: Node) =>
  isMember(node) ? keyOf(node.property, node.computed) : keyOf(node)

function isNestConfig(holder: Node, scope: Scope, fields: ConfigFields): boolean {
  if (isMember(holder)) return fields.has(lastNameOf(holder) ?? '')
  return keyOf(holder) === 'configService' || meaningOf(holder, scope) === 'config'
}

/** The calls that are chained to one, as in env-var's `.required().asString()`. */
function callsAfter({ parent }: Site): Site[] {
  const call = parent?.parent
  if (parent?.node.type !== 'MemberExpression' || call?.node.type !== 'CallExpression') return []
  return call.node.callee === parent.node ? [call, ...callsAfter(call)] : []
}

/** What env-var's chain says of a variable, if the call has such a chain. */
function usageInChain(site: Site): Usage | undefined {
  const chain = callsAfter(site).flatMap(({ node }) => (node.type === 'CallExpression' ? node : []))
  if (!chain.some((call) => /^as[A-Z]/.test(calleeName(call)))) return undefined
  const [fallback] = chain.find((call) => calleeName(call) === 'default')?.arguments ?? []
  if (fallback) return { handling: 'defaults', fallback: fallbackOf(fallback, site.scope) }
  const isRequired = chain.some(
    (call) => calleeName(call) === 'required' && call.arguments.length === 0,
  )
  return isRequired ? { handling: 'demands', stopsAt: site } : { handling: 'tests' }
}

/** Whether a file imports a service of Nest's name from elsewhere. Its keys may as well name sections of its own. */
function hasOwnConfigService(site: Site): boolean {
  const program = ancestry(site).at(-1)?.node
  return (program?.type === 'Program' ? program.body : []).some(
    (node) =>
      node.type === 'ImportDeclaration' &&
      node.source.value !== '@nestjs/config' &&
      node.specifiers.some(({ local }) => /^configService$/i.test(local.name)),
  )
}

function usageOfCall(site: CallSite, method: string): Usage | undefined {
  const [, second] = site.node.arguments
  if (method === 'set' || method === 'delete') return undefined
  if (method === 'has') return { handling: 'tests' }
  if (second && second.type !== 'ObjectExpression') {
    return { handling: 'defaults', fallback: fallbackOf(second, site.scope) }
  }
  if (DEMANDING_METHOD.test(method)) return { handling: 'demands', stopsAt: site }
  const usage = usageInChain(site) ?? usageOf(site)
  // The object may well have a default of its own.
  return usage.stopsAt && usage.stopsAt !== site ? { handling: usage.handling } : usage
}

/** `config.get('NAME')`, `env.get('NAME')`, `env.int('NAME', 1)` or `env('NAME')` */
export function serviceRead(site: CallSite, fields: ConfigFields): Read | undefined {
  const { node, scope } = site
  const callee = unwrap(node.callee)
  const [first] = node.arguments
  if (!first) return undefined
  const holder = isMember(callee) ? unwrap(callee.object) : callee
  const method = isMember(callee) ? (lastNameOf(callee) ?? '') : 'get'
  const name = literalOf(first)
  // A key such as `database.host` names a path in the object's own configuration.
  if (name !== undefined && !isConventionalName(name)) return undefined

  const isOfService =
    holder !== callee &&
    ['get', 'getOrThrow'].includes(method) &&
    isNestConfig(holder, scope, fields)
  const isOfReader =
    name !== undefined && !METHOD_OF_TEXT.test(method) && ENV_READER.test(lastNameOf(holder) ?? '')
  if (!isOfService && !isOfReader) return undefined
  const usage = usageOfCall(site, method)
  const isDoubtful =
    isOfService && ['uses', 'breaks'].includes(usage?.handling ?? '') && hasOwnConfigService(site)
  const key = keyOfExpression(first, scope)
  return { site, key, usage: isDoubtful ? { handling: 'copies' } : usage, isOfService }
}

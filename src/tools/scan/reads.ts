// The places where code looks a variable up.
import type {
  CallExpression,
  ExportSpecifier,
  ImportSpecifier,
  Node,
  ObjectProperty,
  OptionalCallExpression,
} from '@babel/types'
import { destinationsOfTarget } from './destinations'
import { type Key, keyOfExpression } from './keys'
import { isAssumedEnv, meaningOf, moduleMeaning, targetMeaning } from './meaning'
import { isConventionalName, isMarkedAsType, keyOf, literalOf } from './nodes'
import { type ConfigFields, findConfigFields, serviceRead } from './services'
import { isCallee, type Site } from './sites'
import { fallbackOf, isWritten, type Usage, usageAmong, usageOf } from './usage'

/** A look-up in the environment. */
export interface Read {
  site: Site
  key: Key
  /** There is none if the variable is written. */
  usage: Usage | undefined
  /** It asks Nest's `ConfigService`. */
  isOfService?: boolean
  /** It is the call of a function that may look the name up only later, or never. */
  isDeferred?: boolean
}

/** The site of a call. */
export type CallSite = Site<CallExpression | OptionalCallExpression>

const TESTED: Usage = { handling: 'tests' }

/** The functions that take the env first, and a name second. */
const REFLECTIONS = [
  'Reflect.get',
  'Reflect.has',
  'Object.hasOwn',
  'Object.prototype.hasOwnProperty.call',
]

const isEnv = (meaning: string | undefined) => meaning === 'env' || meaning === 'static'

function keyAt(node: Node, isComputed: boolean, { scope }: Site): Key {
  const name = keyOf(node, isComputed)
  return name === undefined
    ? keyOfExpression(node, scope)
    : { kind: 'names', names: [{ name, node }] }
}

/** `Deno.env.get('NAME')`, `Reflect.get(env, 'NAME')` and the like. */
function callRead(site: CallSite): Read | undefined {
  const { node, scope } = site
  const [first, second] = node.arguments
  const called = meaningOf(node.callee, scope)
  if (!first || !called) return undefined
  const read = (key: Node, usage: Usage | undefined) => ({
    site,
    key: keyAt(key, true, site),
    usage,
  })
  if (called === 'Deno.env.get' || called === 'prisma.env') return read(first, usageOf(site))
  if (called === 'Deno.env.set' || called === 'Deno.env.delete') return read(first, undefined)
  if (called === 'Deno.env.has' || called === 'env.hasOwnProperty') return read(first, TESTED)

  const reflectsOnEnv = REFLECTIONS.includes(called) && meaningOf(first, scope) === 'env'
  if (!second || !reflectsOnEnv) return undefined
  return read(second, called === 'Reflect.get' ? usageOf(site) : TESTED)
}

/** `import { NAME } from '$env/static/private'` */
function staticImportRead(site: Site<ImportSpecifier | ExportSpecifier>): Read | undefined {
  const { node, parent } = site
  const statement = parent?.node
  const from =
    statement && 'source' in statement ? moduleMeaning(literalOf(statement.source)) : undefined
  if (!statement || from !== 'static' || [node, statement].some(isMarkedAsType)) return undefined
  const name = node.type === 'ImportSpecifier' ? node.imported : node.local
  // Astro's module exports this function beside the variables.
  if (keyOf(name) === 'getSecret') return undefined
  // The build fails on a static import that is not set, however the code tests it.
  return { site, key: keyAt(name, false, site), usage: { handling: 'demands', stopsAt: site } }
}

/** `const { NAME } = process.env` */
function patternRead(site: Site<ObjectProperty>): Read {
  const { key, computed, value } = site.node
  const usage: Usage =
    value.type === 'AssignmentPattern'
      ? { handling: 'defaults', fallback: fallbackOf(value.right, site.scope) }
      : usageAmong(destinationsOfTarget(value, site))
  return { site, key: keyAt(key, computed, site), usage }
}

function readAt(site: Site, fields: ConfigFields): Read | undefined {
  const { node, parent, scope } = site
  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      if (isCallee(site) || !isEnv(meaningOf(node.object, scope))) return undefined
      // A copy that was made elsewhere may have members of its own.
      const name = keyOf(node.property, node.computed)
      if (name && isAssumedEnv(node.object) && !isConventionalName(name)) return undefined
      const key = keyAt(node.property, node.computed, site)
      return { site, key, usage: isWritten(site) ? undefined : usageOf(site) }
    }
    case 'ObjectProperty':
      if (parent?.node.type !== 'ObjectPattern' || !isEnv(targetMeaning(parent))) return undefined
      return patternRead({ ...site, node })
    case 'ImportSpecifier':
    case 'ExportSpecifier':
      return staticImportRead({ ...site, node })
    case 'BinaryExpression': {
      if (node.operator !== 'in' || meaningOf(node.right, scope) !== 'env') return undefined
      const usage = usageOf(site)
      return {
        site,
        key: keyAt(node.left, true, site),
        usage: usage.handling === 'demands' ? usage : TESTED,
      }
    }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return callRead(site as CallSite) ?? serviceRead(site as CallSite, fields)
    default:
      return undefined
  }
}

/** Every look-up among `sites`, but for the calls of the project's own functions. */
export function findReads(sites: Site[]): Read[] {
  const fields = findConfigFields(sites)
  return sites.map((site) => readAt(site, fields)).filter((read) => read !== undefined)
}

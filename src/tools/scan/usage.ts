// What code does with a value that it has looked up, and so how it fares when the variable is unset.
import type { CallExpression, NewExpression, Node } from '@babel/types'
import { demandOf } from './demands'
import {
  type Destinations,
  destinationsOf,
  destinationsOfTarget,
  type Holder,
} from './destinations'
import { functionCalledAt } from './functions'
import { initializerOf, meaningOf } from './meaning'
import { calleeName, isWrapper, keyOf, literalOf, unwrap } from './nodes'
import type { Scope, Site } from './sites'
import { stops } from './stops'
import { EXPRESSION } from './types'

/**
 * Of several things that code does with a value, the earliest here speaks for all. A test makes
 * `value.trim()` safe, unless the test is there to stop the program.
 */
const HANDLINGS = ['demands', 'tests', 'defaults', 'breaks', 'uses', 'returns', 'copies'] as const

/** What code does with a value. */
export interface Usage {
  handling: (typeof HANDLINGS)[number]
  /** What stands in when it is unset. */
  fallback?: string | undefined
  /** Where the program stops when it is unset. */
  stopsAt?: Site | undefined
}

const CONVERSIONS = ['Number', 'String', 'parseInt', 'parseFloat']
/** A helper from another file that converts a setting, and mostly lets an unset one through. */
const CONVERTING_CALL = /^(to|as|parse)(Int|Num|Float|Array|List)/
const TESTING_CALL = /^(test|includes|has)$|^is[A-Z]|[bB]ool|[oO]ptional|[tT]ruthy/
/** These throw when they get `undefined`. */
const BREAKING_CALLS = ['URL', 'JSON.parse', 'Buffer.from', 'BigInt']
const COMPARISONS = ['==', '===', '!=', '!==']

/** The usage that speaks for several. Code that does nothing with a value only copies it. */
export function strongestOf(usages: Usage[]): Usage {
  const rankOf = ({ handling }: Usage) => HANDLINGS.indexOf(handling)
  const [strongest = { handling: 'copies' }] = [...usages].sort((a, b) => rankOf(a) - rankOf(b))
  return strongest
}

/** Whether the expression at `site` is assigned to, or deleted. */
export function isWritten({ node, parent }: Site): boolean {
  const owner = parent?.node
  if (parent && isWrapper(parent.node)) return isWritten(parent)
  switch (owner?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return owner.left === node
    case 'ObjectProperty':
      return owner.value === node && parent?.parent?.node.type === 'ObjectPattern'
    case 'UnaryExpression':
      return owner.operator === 'delete'
    default:
      return owner?.type === 'UpdateExpression' || owner?.type === 'ArrayPattern'
  }
}

/** A fallback as it is recorded. The text of one in a legacy code page is not known. */
export function fallbackOf(node: Node, scope: Scope): string {
  const text = literalOf(initializerOf(node, scope))
  return text === undefined || text.includes('\ufffd') ? EXPRESSION : text
}

/** In `a || b ?? c`, the last resort of both `a` and `b` is `c`. */
export function lastResortOf({ node, parent }: Site): { node: Node; whole: Site } | undefined {
  if (parent?.node.type !== 'LogicalExpression' || parent.node.operator === '&&') return undefined
  const own = parent.node.left === node ? { node: parent.node.right, whole: parent } : undefined
  return lastResortOf(parent) ?? own
}

/** The `b` in `env.A ? env.A : b`, where `site` is the test or the first branch. */
export function alternativeOf({ node, parent }: Site): Node | undefined {
  if (parent?.node.type !== 'ConditionalExpression' || parent.node.alternate === node)
    return undefined
  const { test, consequent, alternate } = parent.node
  const converted =
    consequent.type === 'CallExpression' && CONVERSIONS.includes(calleeName(consequent))
  const given = converted ? consequent.arguments[0] : consequent
  const tested = meaningOf(test, parent.scope)
  const givesItself = tested?.startsWith('env.') && meaningOf(given, parent.scope) === tested
  return givesItself ? alternate : undefined
}

function usageAsOperand(site: Site): Usage {
  const resort = lastResortOf(site)
  if (!resort) return { handling: 'tests' }
  const isOnlyChoice = resort.whole === site.parent
  if (stops(resort.node)) {
    return isOnlyChoice ? { handling: 'demands', stopsAt: resort.whole } : { handling: 'tests' }
  }
  const fallback = fallbackOf(resort.node, site.scope)
  // `key = env.KEY || ''` only puts the test off.
  const later = fallback === '' && isOnlyChoice ? usageOf(resort.whole) : undefined
  return later?.handling === 'demands' ? later : { handling: 'defaults', fallback }
}

/** The name of a global function or of its method: `URL`, `JSON.parse`. */
function globalNameOf(callee: Node): string | undefined {
  if (callee.type !== 'MemberExpression') return keyOf(callee)
  return `${keyOf(callee.object)}.${keyOf(callee.property)}`
}

function usageAsArgument(argument: Node, call: Site<CallExpression | NewExpression>): Usage {
  const { node, scope } = call
  const position = (node.arguments as Node[]).indexOf(argument)
  const parameter = functionCalledAt(call)?.params[position]
  if (parameter?.type === 'AssignmentPattern') {
    return { handling: 'defaults', fallback: fallbackOf(parameter.right, scope) }
  }
  if (parameter?.type === 'Identifier') {
    const inside = usageAmong(destinationsOfTarget(parameter, call))
    return inside.handling === 'returns' ? usageOf(call) : inside
  }

  const name = node.type === 'CallExpression' ? calleeName(node) : ''
  if (position !== 0) return { handling: 'uses' }
  if (CONVERSIONS.includes(name)) {
    const converted = usageOf(call)
    // `Number(undefined)` has methods, and `String(undefined)` passes any test.
    const isSafe = converted.handling === 'breaks' || (converted.stopsAt && name === 'String')
    return isSafe ? { handling: 'uses' } : converted
  }
  if (TESTING_CALL.test(name)) return { handling: 'tests' }
  const globalName = globalNameOf(node.callee) ?? ''
  const isRelativeUrl = globalName === 'URL' && node.arguments.length > 1
  if (BREAKING_CALLS.includes(globalName) && !isRelativeUrl)
    return { handling: 'breaks', stopsAt: call }
  // `toInteger(env.SIZE, 8)`, where the function is in another file
  const isBesideConstant =
    node.callee.type === 'Identifier' && name !== '' && isConstant(node.arguments[1], scope)
  if (isBesideConstant) return { handling: 'defaults', fallback: EXPRESSION }
  const converted = CONVERTING_CALL.test(name) ? usageOf(call) : undefined
  return converted && !converted.stopsAt ? converted : { handling: 'uses' }
}

function isConstant(node: Node | undefined, scope: Scope): boolean {
  const name = node && keyOf(unwrap(node))
  return (
    node !== undefined && (fallbackOf(node, scope) !== EXPRESSION || /^DEFAULT_/.test(name ?? ''))
  )
}

/** What the code right around an expression does with its value. */
function usageAt(site: Site): Usage {
  const { node, parent, scope } = site
  const stopsAt = demandOf(site)
  if (stopsAt) return { handling: 'demands', stopsAt }
  const owner = parent?.node
  if (!parent || !owner) return { handling: 'copies' }
  if ('test' in owner && owner.test === node) {
    const alternative = alternativeOf(site)
    return { handling: 'tests', fallback: alternative && fallbackOf(alternative, scope) }
  }
  switch (owner.type) {
    case 'LogicalExpression':
      return usageAsOperand(site)
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return { handling: 'defaults', fallback: fallbackOf(owner.right, scope) }
    case 'UnaryExpression':
      return owner.operator === '+' ? usageOf(parent) : { handling: 'tests' }
    case 'BinaryExpression':
      return { handling: COMPARISONS.includes(owner.operator) ? 'tests' : 'uses' }
    case 'SwitchStatement':
      return { handling: 'tests' }
    case 'TemplateLiteral': {
      const isAlone = owner.quasis.every(({ value }) => value.raw === '')
      const isCopied = isAlone && usageOf(parent).handling === 'copies'
      return { handling: isCopied ? 'copies' : 'uses' }
    }
    case 'OptionalMemberExpression':
    case 'OptionalCallExpression': {
      if ('arguments' in owner && owner.callee !== node) return { handling: 'uses' }
      const chained = usageOf(parent)
      return chained.handling === 'defaults' || chained.handling === 'demands'
        ? chained
        : { handling: 'tests' }
    }
    case 'MemberExpression':
      return owner.object === node ? { handling: 'breaks', stopsAt: parent } : { handling: 'uses' }
    case 'CallExpression':
    case 'NewExpression':
      return usageAsArgument(node, { ...parent, node: owner })
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return { handling: 'returns' }
    default:
      return { handling: 'uses' }
  }
}

const knownUsages = new WeakMap<Node, Usage>()

/** Each place is judged once. A value that comes back to one, as in a recursive function, adds nothing. */
function knownUsageAt(site: Site): Usage {
  const known = knownUsages.get(site.node)
  if (known) return known
  knownUsages.set(site.node, { handling: 'copies' })
  const usage = usageAt(site)
  knownUsages.set(site.node, usage)
  return usage
}

/** An object that holds the value is put to use if it is handed to a function. */
function usageOfHolder({ site, path }: Holder): Usage {
  if (path.length === 0) return knownUsageAt(site)
  const isArgument = site.parent !== undefined && 'arguments' in site.parent.node
  return { handling: isArgument ? 'uses' : 'copies' }
}

/** What code does with the value that has these destinations. */
export function usageAmong({ holders, exports }: Destinations): Usage {
  // A name that nothing here mentions again is for a component's template, or for other code to come.
  if (holders.length + exports.length === 0) return { handling: 'uses' }
  return strongestOf(holders.map((holder) => usageOfHolder(holder)))
}

/** What code does with the value of an expression. */
export function usageOf(site: Site): Usage {
  const usage = usageAmong(destinationsOf(site))
  // `value!` says that it must be there.
  const isAsserted = site.parent?.node.type === 'TSNonNullExpression'
  return isAsserted && usage.handling === 'copies' ? { handling: 'uses' } : usage
}

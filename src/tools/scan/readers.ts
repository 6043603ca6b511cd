// The project's own functions that look up the name which they are given, such as `required('NAME')`.
import type { Node } from '@babel/types'
import { callsAmong, type Destinations, destinationsOf } from './destinations'
import { type Key, keyOfExpression, keyOfItems, keyOfList, withPrefix } from './keys'
import type { Path } from './links'
import { siteOfName, usesOfName } from './names'
import type { Read } from './reads'
import type { Site } from './sites'
import { alwaysRunsIn, hasWayOut, iterationAround } from './stops'
import { EXPRESSION } from './types'
import { fallbackOf, lastResortOf, strongestOf, type Usage, usageOf } from './usage'

/** What such a function does. It holds no syntax, so that other files can use it. */
export interface Reader extends Omit<Usage, 'stopsAt'> {
  /** Which argument is the name. */
  nameAt: number
  /** Whether that is one name, a list, or the first of any number of arguments. */
  takes: 'name' | 'list' | 'rest'
  prefix: string
  /** Which argument stands in for a variable that is unset. */
  fallbackAt: number | undefined
  /** Every call without a fallback stops the program if the variable is unset. */
  isSureToStop: boolean
  /** Not every call looks the name up. */
  isDeferred: boolean
}

type ParameterKey = Extract<Key, { kind: 'parameter' }>

/** Where a name stands if it is given back in place of a value, or handed on to a function that does that. */
const PLACES_OF_FALLBACKS = ['ReturnStatement', 'LogicalExpression', 'ConditionalExpression']

function isFallback(parameter: Node, { scope }: Site, { handling }: Usage): boolean {
  const name = siteOfName(
    parameter.type === 'AssignmentPattern' ? parameter.left : parameter,
    scope,
  )
  // Options that are taken apart may say anything.
  if (!name) return true
  return usesOfName(name).some(({ node, parent }) => {
    const owner = parent?.node
    // A value that was demanded needs no fallback from the function that it goes on to.
    const isHandedOn =
      handling !== 'demands' && owner?.type === 'CallExpression' && owner.arguments[1] === node
    return (
      isHandedOn ||
      PLACES_OF_FALLBACKS.includes(owner?.type ?? '') ||
      owner?.type === 'MemberExpression'
    )
  })
}

/** Whether a site runs whenever a function does, if only once for each item of a list. */
function alwaysRunsWith(site: Site, owner: Site): boolean {
  const around = alwaysRunsIn(site)
  const iteration = around && iterationAround(around)
  return around === owner || (iteration !== undefined && alwaysRunsWith(iteration, owner))
}

/** What the function does with the value when it is called without a fallback. */
function usageWithoutFallback({ site }: Read, usage: Usage, fallback: Node | undefined): Usage {
  if (fallback?.type === 'AssignmentPattern') {
    const isMereDefault =
      usage.handling === 'defaults' || fallback.right.type !== 'ObjectExpression'
    return isMereDefault
      ? { handling: 'defaults', fallback: fallbackOf(fallback.right, site.scope) }
      : usage
  }
  const resort = lastResortOf(site)
  const isLeftOut =
    fallback?.type === 'Identifier' &&
    resort?.node.type === 'Identifier' &&
    resort.node.name === fallback.name
  return isLeftOut ? usageOf(resort.whole) : usage
}

function readerOf(read: Read, { parameter, prefix, isList }: ParameterKey, inside: Usage): Reader {
  const { owner, position: nameAt } = parameter
  const parameters: Node[] = owner.node.params
  const fallback = parameters.find(
    (one, position) => position > nameAt && isFallback(one, owner, inside),
  )
  const { stopsAt, ...usage } = usageWithoutFallback(read, inside, fallback)
  const takesMany = parameters[nameAt]?.type === 'RestElement' ? 'rest' : 'list'
  return {
    ...usage,
    nameAt,
    takes: isList ? takesMany : 'name',
    prefix,
    fallbackAt: fallback && parameters.indexOf(fallback),
    isDeferred: read.isDeferred === true || !alwaysRunsWith(read.site, owner),
    // With a fallback, the way out is taken to be the one that gives it.
    isSureToStop:
      stopsAt !== undefined &&
      alwaysRunsWith(stopsAt, owner) &&
      (fallback !== undefined || !hasWayOut(stopsAt)),
  }
}

function keyOfArguments({ nameAt, takes }: Reader, args: Node[], { scope }: Site): Key | undefined {
  const argument = args[nameAt]
  if (!argument) return undefined
  if (takes === 'rest') return keyOfItems(args.slice(nameAt))
  return takes === 'list' ? keyOfList(argument, scope) : keyOfExpression(argument, scope)
}

function usageOfCall(reader: Reader, args: Node[], site: Site): Usage {
  const { handling, fallback, fallbackAt, isSureToStop } = reader
  const given = fallbackAt === undefined ? undefined : args[fallbackAt]
  if (given) {
    const isFlag =
      given.type === 'BooleanLiteral' && handling !== 'defaults' && handling !== 'returns'
    return { handling: 'defaults', fallback: isFlag ? EXPRESSION : fallbackOf(given, site.scope) }
  }
  if (handling === 'returns') return usageOf(site)
  return { handling, fallback, stopsAt: isSureToStop ? site : undefined }
}

/** The look-ups that are made by calling a reader with these destinations. */
export function readsThrough(reader: Reader, destinations: Destinations): Read[] {
  return callsAmong(destinations).flatMap((site) => {
    const args = 'arguments' in site.node ? site.node.arguments : []
    const key = keyOfArguments(reader, args, site)
    if (!key) return []
    const { prefix, isDeferred } = reader
    return {
      site,
      key: withPrefix(prefix, key),
      usage: usageOfCall(reader, args, site),
      isDeferred,
    }
  })
}

/** A function may look its name up twice, as in `if (!env[name]) throw` and then `return env[name]`. */
function usageOfAll(reads: Read[], { parameter }: ParameterKey): Usage {
  const isSame = ({ key }: Read) =>
    key.kind === 'parameter' && key.parameter.name === parameter.name
  return strongestOf(reads.filter(isSame).flatMap(({ usage }) => usage ?? []))
}

/** What a file's readers add to it. */
export interface ThroughReaders {
  reads: Read[]
  exports: { path: Path; reader: Reader }[]
}

/** Follows each look-up by a parameter to the calls of its function, and so on for functions that call those. */
export function followReaders(direct: Read[]): ThroughReaders {
  const found: ThroughReaders = { reads: [...direct], exports: [] }
  const followed = new Set<Node>()
  // The loop also visits what it adds.
  for (const read of found.reads) {
    const { key, usage } = read
    if (key.kind !== 'parameter' || !usage || followed.has(key.parameter.name.node)) continue
    followed.add(key.parameter.name.node)
    const reader = readerOf(read, key, usageOfAll(found.reads, key))
    const destinations = destinationsOf(key.parameter.owner)
    found.reads.push(...readsThrough(reader, destinations))
    found.exports.push(...destinations.exports.map((path) => ({ path, reader })))
  }
  return found
}

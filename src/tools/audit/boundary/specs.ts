import type { Node } from '@babel/types'
import { isSharedPath } from '../../../core/resolve/client'
import { type DeclaredKey, keysOfCall } from '../../scan/declarations'
import { initializerOf, meaningOf } from '../../scan/meaning'
import { propertyOf } from '../../scan/nodes'
import { IMPORTS_A_LIBRARY } from '../../scan/signs'
import { findSpecCalls, type SpecCall } from '../../scan/spec-calls'
import type { Graph } from '../modules/graph'
import { membersOf, textsOf } from './written'

/** One validated env, as its code shows it. */
export interface Spec {
  file: string
  /** The call that gives the env. */
  node: Node
  /** Whether it keeps server variables from a browser, where a read of one then throws. */
  withholds: boolean
  clientPrefixes: string[]
  /** The names without a prefix that it gives a browser. */
  shared: string[]
  /** Its keys that read the server's environment. */
  keys: Pick<DeclaredKey, 'name' | 'path'>[]
}

/** Without a prefix, a source such as `{ API: process.env.NEXT_PUBLIC_API }` makes an env for browsers. */
function readsEnvironment({ node, scope }: SpecCall, name: string): boolean {
  const [argument] = node.arguments
  const source = argument && initializerOf(argument, scope)
  const given = propertyOf(source, name)
  if (given) return meaningOf(given, scope) === `env.${name}`
  const parts = source?.type === 'CallExpression' ? [source, ...source.arguments] : [source]
  return parts.some((part) => meaningOf(part, scope) === 'env')
}

function sharedNames(call: SpecCall, keys: Spec['keys']): string[] | undefined {
  const { library, options, scope } = call
  if (library === 't3') {
    const specs = ['client', 'shared'].flatMap((section) => propertyOf(options, section) ?? [])
    return keysOfCall({ ...call, specs }).map(({ name }) => name)
  }
  const entries = textsOf(propertyOf(options, 'shared'), scope)
  if (!entries) return undefined
  const listed = keys.filter(({ path }) => isSharedPath(path.join('.'), entries))
  return [...entries, ...listed.map(({ name }) => name)]
}

/** The keys in specs that another file holds. Each is written as its variable's name. */
function keysElsewhere(call: SpecCall, own: Spec['keys'], declared: string[]): Spec['keys'] {
  const { specs, options, scope } = call
  const isWhole =
    specs.every((object) => membersOf(object, scope)) && !propertyOf(options, 'extends')
  if (isWhole || propertyOf(options, 'prefix')) return []
  const known = new Set(own.flatMap(({ name, path }) => [name, path[0]]))
  return declared.filter((name) => !known.has(name)).map((name) => ({ name, path: [name] }))
}

function specOf(call: SpecCall, file: string, declared: string[]): Spec {
  const { library, node, options, scope } = call
  const own = keysOfCall(call)
  const clientPrefixes = textsOf(propertyOf(options, 'clientPrefix'), scope)
  const shared = sharedNames(call, own)
  // Where the options are computed, any variable may be for the client.
  const areOptionsKnown = !options || library !== 'envkeel' || membersOf(options, scope)
  if (!clientPrefixes || !shared || !areOptionsKnown) {
    return { file, node, withholds: false, clientPrefixes: [], shared: [], keys: [] }
  }
  const withholds = library === 't3' || clientPrefixes.length > 0
  const keys = [...own, ...keysElsewhere(call, own, declared)].filter(
    ({ name }) => withholds || readsEnvironment(call, name),
  )
  return { file, node, withholds, clientPrefixes: clientPrefixes.filter(Boolean), shared, keys }
}

/** The validated envs of a project. `declared` has the names that any of its specs declares. */
export async function findSpecs(graph: Graph, declared: string[]): Promise<Spec[]> {
  const specs: Spec[] = []
  for (const file of graph.owners.keys()) {
    if (!IMPORTS_A_LIBRARY.test(graph.textOf(file))) continue
    const { sites } = await graph.parse(file)
    specs.push(...findSpecCalls(sites).map((call) => specOf(call, file, declared)))
  }
  return specs
}

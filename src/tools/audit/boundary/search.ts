// What is known before any file is searched, and by that, which files are worth parsing.
import { makeWordSearch } from '../../text/words'
import { withoutImports } from '../../tree/outline'
import type { Graph } from '../modules/graph'
import type { Origin } from '../modules/origin'
import type { AuditedPackage } from '../packages'
import { appOf } from './apps'
import { PROPS_FUNCTION } from './handovers'
import { type Client, findClient } from './reach'
import { findSides, type Sides } from './sides'
import { findSpecs, type Spec } from './specs'

/** All that the search in one file needs. */
export interface Search {
  graph: Graph
  client: Client
  specs: Spec[]
  /** The keys by which code may take a server variable from a validated env. */
  serverKeys: Set<string>
  /** Those of them that a text has. */
  serverKeysIn(text: string): string[]
  /** The files that read a server variable from `process.env` or `import.meta.env`. */
  directReaders: Set<string>
  sidesFor(file: string): Sides
}

const COMPONENT_TAG = /<([A-Z]|\w+\.)/
/** A word that no `.` follows, as an env has none where it is handed over whole. */
const WHOLE_VALUE = /\w+\b(?!\.)/g

/** Reads a project's specs and configs. `declared` has the names that any of its specs declares. */
export async function prepareSearch(
  graph: Graph,
  packages: AuditedPackage[],
  declared: string[],
): Promise<Search> {
  const { owners } = graph
  const specs = await findSpecs(graph, declared)
  const apps = await Promise.all(
    packages.flatMap((one) => (one.framework ? appOf(graph, one, one.framework) : [])),
  )
  const sidesIn = findSides({ owners, apps, specs })
  const sidesFor = (file: string) => sidesIn(owners.get(file))
  const serverKeys = specs.flatMap((spec) => {
    const own = spec.keys.filter(({ name }) => sidesFor(spec.file).isServerVariable(name, spec))
    return own.flatMap(({ path }) => path.slice(0, 1))
  })
  const directReads = packages
    .flatMap(({ uses }) => uses)
    .filter(({ kind, file, name }) => kind === 'read' && sidesFor(file).isServerVariable(name))
  return {
    graph,
    client: findClient(graph),
    specs,
    serverKeys: new Set(serverKeys),
    serverKeysIn: makeWordSearch(new Set(serverKeys)),
    directReaders: new Set(directReads.map(({ file }) => file)),
    sidesFor,
  }
}

/** Whether an origin is worth following to another module. */
export const mayBeVariable = ({ serverKeys }: Search, { kind, path }: Origin): boolean =>
  kind === 'environment' || path.some((key) => serverKeys.has(key))

/** Whether a file's text has a server variable in it. */
export function mayRead({ graph, serverKeysIn, directReaders }: Search, file: string): boolean {
  return directReaders.has(file) || serverKeysIn(graph.textOf(file)).length > 0
}

function mayUseWholeEnv({ graph, specs }: Search, file: string): boolean {
  const text = graph.textOf(file)
  const fromSpecs = graph
    .importsOf(file)
    .filter(({ target }) => specs.some((spec) => spec.file === target))
  if (fromSpecs.length === 0 && !/env\b/i.test(text)) return false
  const imported = fromSpecs.flatMap(({ clause }) => clause?.match(/\w+\b(?<!\b(as|type))/g) ?? [])
  const words = withoutImports(text).match(WHOLE_VALUE) ?? []
  return words.some((word) => /env$/i.test(word) || imported.includes(word))
}

/** Whether a file may be server code that gives props to a client. */
export function mayHandOver(search: Search, file: string): boolean {
  const { graph, client, sidesFor } = search
  const { apps } = sidesFor(file)
  // Only Next.js has server components. Elsewhere the directive may be a leftover of copied code.
  const isOtherFramework = apps.length > 0 && !apps.some(({ isNext }) => isNext)
  if (isOtherFramework || client.entries.get(file) === 'module') return false
  const text = graph.textOf(file)
  const hasTags = /\.(jsx?|tsx)$/.test(file) && COMPONENT_TAG.test(text)
  if (!hasTags && !PROPS_FUNCTION.test(text)) return false
  return mayRead(search, file) || mayUseWholeEnv(search, file)
}

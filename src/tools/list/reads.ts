// Where a project's code reads each variable, in the packages inside it too.
import { lookupAt, variablesIn } from '../audit/boundary/lookups'
import { findSpecs } from '../audit/boundary/specs'
import { makeGraph } from '../audit/modules/graph'
import { reachable } from '../collections'
import type { OwnSurvey } from '../init/infer'
import { makeWordSearch } from '../text/words'
import { isTestPath } from '../tree/paths'

/** One read. */
interface Read {
  name: string
  file: string
  line: number
}

/** The reads of a validated env, as in `env.db.host`, which the scan does not count. */
async function readsOfEnvs(found: OwnSurvey, declared: string[]): Promise<Read[]> {
  const graph = makeGraph(found, [...reachable([found.own], ({ children }) => children)])
  const specs = await findSpecs(graph, declared)
  const keys = new Set(specs.flatMap((spec) => spec.keys.flatMap(({ path }) => path.slice(-1))))
  const keysIn = makeWordSearch(keys)
  const reads: Read[] = []
  for (const file of graph.owners.keys()) {
    if (keysIn(graph.textOf(file)).length === 0) continue
    for (const site of (await graph.parse(file)).sites) {
      const origin = lookupAt(site)
      if (!origin?.path.some((key) => keys.has(key))) continue
      const [variable] = await variablesIn(graph, specs, { file, origin })
      if (!variable?.spec || !variable.isExact) continue
      const line = site.node.loc?.start.line ?? 1
      reads.push(...variable.names.map((name) => ({ name, file, line })))
    }
    // A call is known by its node, so a module with one must not be parsed again.
    if (!specs.some((spec) => spec.file === file)) graph.release(file)
  }
  return reads
}

/**
 * The reads of the process and of a validated env, outside tests. `declared` has the names in the
 * spec.
 */
export async function findReads(found: OwnSurvey, declared: string[]): Promise<Read[]> {
  const direct = found.uses.filter(({ kind, file }) => kind === 'read' && !isTestPath(file))
  return [...direct, ...(await readsOfEnvs(found, declared))]
}

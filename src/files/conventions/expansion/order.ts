import type { Layered } from '../../layered'
import type { Definitions, Order, Turn } from '../types'

/** The last definition of each name, in the place of its first. */
const byName = (definitions: Layered[]): Definitions =>
  new Map(definitions.map((definition) => [definition.name, definition]))

/** A turn for each name. One that is settled comes last, and has the settled value from its place on. */
function* turnsFor(definitions: Layered[], settled: Definitions): Iterable<Turn> {
  const inHand = byName(definitions)
  const overridden: Turn[] = []
  for (const [name, definition] of inHand) {
    const turn = { definition, settled, inHand }
    const stronger = settled.get(name)
    if (stronger) {
      inHand.set(name, stronger)
      overridden.push(turn)
    } else {
      yield turn
    }
  }
  yield* overridden
}

/** File by file, from the strongest. So a reference cannot see a weaker file. */
export const strongestFirst: Order = function* (files, process) {
  const settled = new Map(process)
  for (const file of [...files].reverse()) {
    yield* turnsFor(file, settled)
    for (const [name, definition] of byName(file)) {
      if (!settled.has(name)) settled.set(name, definition)
    }
  }
}

/** All files as one. */
export const allAtOnce: Order = (files, process) => turnsFor(files.flat(), process)

/** All files as one, in which a value stays in sight although the process overrides it. */
export const allApartFromProcess: Order = (files, process) => {
  const inHand = byName(files.flat())
  return [...inHand.values()].map((definition) => ({ definition, settled: process, inHand }))
}

/** As a shell would. So a reference cannot see a later line. */
export const lineByLine: Order = function* (files, process) {
  const inHand: Definitions = new Map()
  for (const definition of files.flat()) {
    yield { definition, settled: process, inHand }
    inHand.set(definition.name, definition)
  }
}

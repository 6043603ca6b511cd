import { attach } from '../runtime/attachments'
import { put } from '../runtime/properties'
import { type Definition, definitionsOf, type Origins } from './origins'
import { isSource, namesIfListable, readSource, type Source } from './read'

function readFirst(sources: Source[], name: string): unknown {
  for (const source of sources) {
    const value = readSource(source, name)
    if (value !== undefined) return value
  }
  return undefined
}

/** A source that keeps no origins has one definition of each name that it sets. */
function definitionsInLayer(source: Source, name: string): Definition[] {
  const known = definitionsOf(source, name)
  if (known.length > 0) return known
  const value = readSource(source, name)
  return value === undefined ? [] : [{ value }]
}

/**
 * Layers sources into one. The later wins, `undefined` never overrides, and `explain` still knows
 * where each value came from.
 */
export function mergeSources(...sources: (Source | undefined)[]): Record<string, unknown> {
  const layers = sources.filter((source) => source !== undefined)
  if (!layers.every(isSource)) {
    throw new TypeError('mergeSources takes objects and (name) => value functions')
  }
  const strongestFirst = [...layers].reverse()

  const merged: Record<string, unknown> = {}
  for (const name of layers.flatMap((layer) => namesIfListable(layer) ?? [])) {
    const value = readFirst(strongestFirst, name)
    if (value !== undefined) put(merged, name, value)
  }
  const origins: Origins = (name) =>
    strongestFirst.flatMap((source) => definitionsInLayer(source, name))

  // A function or a proxy cannot list its names, so any others are looked up on demand.
  return new Proxy(attach(merged, 'origins', origins), {
    get(_, name) {
      const isListed = typeof name === 'symbol' || name in merged
      return isListed ? Reflect.get(merged, name) : readFirst(strongestFirst, name)
    },
  })
}

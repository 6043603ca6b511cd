import { attach } from '../runtime/attachments'
import { type Definition, definitionsOf } from './origins'
import { namesIn, readSource } from './read'

/** Where variables come from: an object, a `Map`, or a function from name to value. */
export type Source = object | ((name: string) => unknown)

/**
 * Layers sources into one. The later wins, `undefined` never overrides, and `explain` still knows
 * where each value came from.
 */
export function mergeSources(...sources: (Source | undefined)[]): Record<string, unknown> {
  const layers = sources.filter((source) => source !== undefined).reverse()
  layers.forEach((source) => {
    if (Object(source) !== source) {
      throw new TypeError('mergeSources takes objects and (name) => value functions')
    }
  })
  const read = (name: string) => {
    for (const source of layers) {
      const value = readSource(source, name)
      if (value !== undefined) return value
    }
    return undefined
  }
  const definitions = (name: string) =>
    layers.flatMap((source): Definition[] => {
      const value = readSource(source, name)
      const known = definitionsOf(source, name)
      return value === undefined || known.length ? known : [{ value }]
    })

  const names = [...layers].reverse().flatMap(namesIn)
  const entries = names.map((name) => [name, read(name)]).filter(([, value]) => value !== undefined)
  // A function or a proxy cannot list its names, so the others are looked up on demand.
  return new Proxy(attach(Object.fromEntries(entries), 'origins', definitions), {
    get: (merged, name) =>
      typeof name === 'string' && !(name in merged) ? read(name) : merged[name],
  })
}

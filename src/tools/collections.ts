import type { Place } from '../core/text/place'

/** One item for each key: the last with that key, in the place of the first. */
export function uniqueBy<T>(items: T[], identify: (item: T) => string): T[] {
  const byIdentity = new Map(items.map((item) => [identify(item), item]))
  return [...byIdentity.values()]
}

/** Orders texts by their code units, and so alike in every locale. */
export function compareText(one: string, other: string): number {
  if (one === other) return 0
  return one < other ? -1 : 1
}

/** Orders places by their files, and then by their lines. */
export const byPlace = (one: Place, other: Place): number =>
  compareText(one.file ?? '', other.file ?? '') || (one.line ?? 0) - (other.line ?? 0)

/** Items by a key of theirs, in the order first seen. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}

/** Items by their `name`, in the order first seen. */
export const byName = <T extends { name: string }>(items: Iterable<T>): Map<string, T[]> =>
  groupBy(items, ({ name }) => name)

/** The names that some items have. */
export const namesOf = (items: { name: string }[]): Set<string> =>
  new Set(items.map(({ name }) => name))

/** A function that works out its answer once for each argument. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const answers = new Map<K, V>()
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key))
    return answers.get(key) as V
  }
}

/** Some items, and all that `next` leads to from them. */
export function reachable<T>(start: Iterable<T>, next: (item: T) => T[]): Set<T> {
  const found = new Set(start)
  // The loop also visits what it adds.
  for (const item of found) for (const other of next(item)) found.add(other)
  return found
}

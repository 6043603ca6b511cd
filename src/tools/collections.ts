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

/** Items by their `name`, in the order first seen. */
export function byName<T extends { name: string }>(items: Iterable<T>): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const group = groups.get(item.name)
    if (group) group.push(item)
    else groups.set(item.name, [item])
  }
  return groups
}

/** A function that works out its answer once for each argument. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const answers = new Map<K, V>()
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key))
    return answers.get(key) as V
  }
}

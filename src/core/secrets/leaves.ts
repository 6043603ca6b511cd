// Reads any value of a program's, which may have cycles and getters that throw.

/** The text that a URL or a buffer stands for. */
export function textStoodForBy(value: object): string | undefined {
  const hasOwnText = 'href' in value || ArrayBuffer.isView(value)
  const text = hasOwnText && typeof value.toString === 'function' ? String(value) : undefined
  return text === '[object Object]' ? undefined : text
}

/** The keys and members of an object or a map. There is no answer if a getter throws. */
export function membersOf(value: object): [unknown, unknown][] | undefined {
  try {
    return value instanceof Map || value instanceof Set
      ? [...value.entries()]
      : Object.entries(value)
  } catch {
    return undefined
  }
}

/** The texts in a value, and its numbers as texts. */
export function leavesOf(root: unknown): string[] {
  const leaves: string[] = []
  // A set is walked as it grows, and takes nothing twice.
  const values = new Set([root])
  for (const value of values) {
    if (['string', 'number', 'bigint'].includes(typeof value)) leaves.push(String(value))
    if (typeof value !== 'object' || value === null) continue
    const text = textStoodForBy(value)
    if (text !== undefined) values.add(text)
    else for (const [, member] of membersOf(value) ?? []) values.add(member)
  }
  return leaves.filter((text) => text !== '')
}

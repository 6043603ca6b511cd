/** A variable's raw value, or `undefined` when the source does not have it. */
export function readSource(source: unknown, name: string): unknown {
  if (typeof source === 'function') return source(name) ?? undefined
  if (source instanceof Map) return source.get(name) ?? undefined
  // What every object inherits is no variable, in this realm or another.
  if (name in {} && !Object.hasOwn(source as object, name)) return undefined
  return (source as Record<string, unknown> | undefined)?.[name] ?? undefined
}

/** The names that a source can list. A function lists none. */
export function namesIn(source: unknown): string[] {
  const names = source instanceof Map ? [...source.keys()] : []
  for (const name in source as object) names.push(name)
  return names
}

/** The source's `NODE_ENV`, trimmed, since `set NODE_ENV=test && ...` on Windows keeps a space. */
export const nodeEnvOf = (source: unknown): string =>
  `${readSource(source, 'NODE_ENV') ?? ''}`.trim()

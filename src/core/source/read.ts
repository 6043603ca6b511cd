import { globals } from '../runtime/globals'

/** Where variables come from: an object, a `Map`, a `Storage`, or a function from name to value. */
export type Source = object | ((name: string) => unknown)

/** Whether `candidate` can be read as a source. */
export function isSource(candidate: unknown): candidate is Source {
  return typeof candidate === 'function' || (typeof candidate === 'object' && candidate !== null)
}

/** What is used of `localStorage` and its kin. */
interface Storage {
  getItem(name: string): unknown
  key?(index: number): string | null
  length?: number
}

function isStorage(source: unknown): source is Storage {
  // Deno would ask for the permission to read a variable called `getItem`.
  if (source === globals.process?.env) return false
  return 'getItem' in Object(source) && typeof (source as Storage).getItem === 'function'
}

/** A variable's raw value, or `undefined` when the source does not have it. */
export function readSource(source: unknown, name: string): unknown {
  if (typeof source === 'function') return source(name) ?? undefined
  if (source instanceof Map) return source.get(name) ?? undefined
  if (isStorage(source)) return source.getItem(name) ?? undefined
  const variables = source as Record<string, unknown>
  // `toString` and its kin are variables only where the source itself sets them.
  if (name in Object.prototype && !Object.hasOwn(variables, name)) return undefined
  return variables?.[name] ?? undefined
}

/** The names that a source can list, inherited ones too. A function lists none. */
export function namesInSource(source: unknown): string[] {
  if (isStorage(source)) {
    return Array.from({ length: source.length ?? 0 }, (_, at) => source.key?.(at) ?? []).flat()
  }
  const names = source instanceof Map ? [...source.keys()] : []
  for (const name in source as object) names.push(name)
  return names
}

/** Like `namesInSource`, for a source that may refuse, as Deno's process does under `--allow-env=A`. */
export function namesIfListable(source: unknown): string[] | undefined {
  try {
    return namesInSource(source)
  } catch {
    return undefined
  }
}

/** The source's `NODE_ENV`, trimmed, since `set NODE_ENV=test && ...` on Windows keeps a space. */
export const nodeEnvOf = (source: unknown): string =>
  String(readSource(source, 'NODE_ENV') ?? '').trim()

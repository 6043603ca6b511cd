import { attached } from '../runtime/attachments'
import { globals } from '../runtime/globals'

/** One definition of a variable: in a file, or else in the process. */
export interface Definition {
  value: unknown
  file?: string
  line?: number
  /** It came from a secret file, a secret was expanded into it, or some spec calls it secret. */
  secret?: boolean
  /** It is an `X_FILE`, which needs no spec of its own. */
  isPointer?: boolean
}

/** Gives every definition of a name, the winner first. `loadEnv` and `mergeSources` attach one. */
export type Origins = (name: string) => Definition[] | undefined

/** A source's record of origins, if it keeps one. */
export function originsOf(source: unknown): Origins | undefined {
  // Deno takes even a symbol for a variable, and asks for the permission to read it.
  if (source === globals.process?.env) return undefined
  try {
    return attached<Origins>(source, 'origins')
  } catch {
    return undefined
  }
}

/** Where a source got `name`, the winner first. Most sources cannot tell. */
export const definitionsOf = (source: unknown, name: string): Definition[] =>
  originsOf(source)?.(name) ?? []

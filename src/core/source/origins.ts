import { attached } from '../runtime/attachments'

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

/** Every definition of a name, the winner first. */
export type Origins = (name: string) => Definition[] | undefined

/** A source's record of origins, if it keeps one. */
export const originsOf = (source: unknown) => attached<Origins>(source, 'origins')

/** Where a source got `name`. */
export const definitionsOf = (source: unknown, name: string): Definition[] =>
  originsOf(source)?.(name) ?? []

/** Whether `strict` wants a spec for a name: it does if a file sets it, or if it has the prefix. */
export function needsSpec(source: unknown, name: string, prefix?: string): boolean {
  const definitions = definitionsOf(source, name)
  return (
    !definitions[0]?.isPointer &&
    (definitions.some(({ file }) => file) || (!!prefix && name.startsWith(prefix)))
  )
}

/** The file and line of the first definition, with no keys for what is unknown. */
export const placeOf = ([{ file, line } = {}]: Partial<Definition>[] = []): {
  file?: string
  line?: number
} => ({
  ...(file && { file }),
  ...(line && { line }),
})

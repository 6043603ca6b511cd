/** Where something stands, as far as that is known. */
export interface Place {
  file?: string | undefined
  /** From 1. */
  line?: number | undefined
}

/** The file and the line of `thing` and nothing else of it, with no key for what is unknown. */
export function fileAndLine(thing: Place = {}): { file?: string; line?: number } {
  const { file, line } = thing
  return { ...(file ? { file } : {}), ...(line ? { line } : {}) }
}

/** `file:line`, or as much of it as is known. */
export function formatPlace({ file, line }: Place): string {
  if (!file) return ''
  return line ? `${file}:${line}` : file
}

/** `file:line`, or as much of it as is known. */
export const place = ({ file, line }: { file?: string; line?: number }): string =>
  file ? file + (line ? `:${line}` : '') : ''

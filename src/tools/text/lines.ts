/** The lines of a text, whatever ends them. */
export const splitLines = (text: string): string[] => text.split(/\r\n?|\n/)

/** The line end for what is added to a text. */
export const newlineOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n')

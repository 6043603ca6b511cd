/** Turns each `\$` into a dollar sign. */
export const unescapeDollars = (text: string): string => text.replaceAll('\\$', '$')

/**
 * Puts `value` where `written` first stands. It is meant that `replace` reads `$$` and `$&` in the
 * value as patterns, since the tools that splice this way do so too.
 */
export const splice = (text: string, written: string, value: string): string =>
  text.replace(written, value)

/** Whether `text` is digits alone, with no sign and no leading zero. */
export const isPlainInteger = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text)

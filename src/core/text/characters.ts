/** Whether `text` has a tab, a line break or another control character. */
export const hasControlCharacter = (text: string): boolean => /[\0-\x1f]/.test(text)

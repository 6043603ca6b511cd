/** The source of a pattern that matches just this text. */
export const literally = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')

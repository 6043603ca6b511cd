/** `1 error`, `2 errors`. */
export const countOf = (amount: number, noun: string): string =>
  amount === 1 ? `1 ${noun}` : `${amount} ${noun}s`

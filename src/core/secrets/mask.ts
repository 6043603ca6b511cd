/** Stands in for a secret. Its length says nothing about the secret's. */
export const MASK = '********'

/** JSON can hold a password under any key, so it is never quoted. */
export const isJsonLike = (text: string): boolean => /^[\s"']*[[{]/.test(text)

/** Stands in for a secret. Its length says nothing about the secret's. */
export const MASK = '********'

const USER_INFO = /((?:^|\/\/|\s)[^\s:/]*:(?!\/\/| )|\/\/(?=[\w-]{20,}@))(.*)@/s
const PARAMETER =
  /((?:pass(?:word|wd)?|pwd|secret|token|key|[?&]sig|[?&]auth)(?: ?= ?|": ?"))("[^"]*|'[^']*|\{[^}]*|[^&;"\n]+)/gi

/**
 * Replaces the passwords in URLs and connection strings. An unencoded password may hold any
 * character, so everything up to the last `@` counts as one.
 */
export function maskPasswords(text: string, replace = (_password: string) => MASK): string {
  // An address, or a path after a port as in a registry's `:4873/@scope`, has an @ but no password.
  const end = /^(mailto:[^:]*|https?:\/\/[^@/]*:\d{1,5}\/[^:]*)$/.test(text)
    ? 0
    : text.lastIndexOf('@') + 1
  const head = text
    .slice(0, end)
    .replace(USER_INFO, (_, lead, password) => `${lead}${replace(password)}@`)
  return (head + text.slice(end)).replace(
    PARAMETER,
    (_, lead, password) => lead + replace(password),
  )
}

/** What `maskPasswords` would replace. */
export function passwordsIn(text: string): string[] {
  const passwords: string[] = []
  maskPasswords(text, (password) => String(passwords.push(password)))
  return passwords
}

/** JSON can hold a password under any key, so it is never quoted. */
export const isJsonLike = (text: string): boolean => /^[\s"']*[[{]/.test(text)

/** Whether a message is the runtime's for broken JSON, which quotes a piece of the text. */
export const isJsonError = (message: string): boolean =>
  /is not valid JSON|^JSON Parse error/.test(message)

/** Masks each word of a message that repeats a part of a secret, in any letter case, except `names`. */
export function maskEchoes(message: string, secrets: string[], names?: Set<string>): string {
  const lowered = secrets.filter(Boolean).map((secret) => secret.toLowerCase())
  return message.replace(/[^\s"'`()[\]{}<>:=,.\u2026]+/g, (word, start: number) => {
    const lower = word.toLowerCase()
    const mayBeEnd = word.length > 1 || /["']/.test(message[start - 1] ?? '')
    const echoes = (secret: string) => {
      const size = Math.min(4, secret.length)
      // A long word may be the secret in another encoding; a short one, its first or last letters.
      if ((word.length > 23 && /\d|[A-Z].*[a-z]/.test(word)) || lower === secret) return true
      if (mayBeEnd && (secret.startsWith(lower) || secret.endsWith(lower))) return true
      for (let at = Math.max(0, start - size + 1); at < start + word.length; at++) {
        const piece = message.slice(at, at + size).toLowerCase()
        if (size > 2 && piece.length === size && secret.includes(piece)) return true
      }
      return false
    }
    return !names?.has(word) && lowered.some(echoes) ? MASK : word
  })
}

import { MASK } from './mask'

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

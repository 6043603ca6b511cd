// Someone else's message may repeat a secret in part, in another letter case, or encoded.
import { MASK } from './mask'

const WORD = /[^\s"'`()[\]{}<>:=,.\u2026]+/g

/** So many characters in common are no chance. */
const ECHO_LENGTH = 4

/** Whether a message is the runtime's for broken JSON, which quotes a piece of the text. */
export const isJsonError = (message: string): boolean =>
  /is not valid JSON|^JSON Parse error/.test(message)

/** A text, and what a parser commonly turns it into. */
export function withConversions(text: string): string[] {
  // Some runtimes have no `atob`, so it is looked up inside the `try`.
  const conversions = [(base64: string) => atob(base64), decodeURIComponent, encodeURIComponent]
  const converted = conversions.flatMap((convert) => {
    try {
      return text.length > 7 ? convert(text) : []
    } catch {
      return []
    }
  })
  return [...new Set([text, ...converted])]
}

/** The short pieces of `message` that also stand in a secret, and the secrets that are shorter still. */
function sharedPieces(message: string, secrets: string[]): Set<string> {
  const pieceAt = (text: string, at: number) => text.slice(at, at + ECHO_LENGTH)
  const inMessage = new Set(message.split('').map((_, at) => pieceAt(message, at)))
  const shared = new Set(secrets.filter(({ length }) => length === ECHO_LENGTH - 1))
  for (const secret of secrets) {
    for (let at = 0; at + ECHO_LENGTH <= secret.length; at++) {
      if (inMessage.has(pieceAt(secret, at))) shared.add(pieceAt(secret, at))
    }
  }
  return shared
}

/** Masks each word of a message that repeats a part of a secret, in any letter case, except `names`. */
export function maskEchoes(message: string, secrets: string[], names?: Set<string>): string {
  const lowered = [...new Set(secrets.filter(Boolean).map((secret) => secret.toLowerCase()))]
  if (lowered.length === 0) return message
  const shared = sharedPieces(message.toLowerCase(), lowered)

  function overlapsSharedPiece(start: number, end: number): boolean {
    for (const length of [ECHO_LENGTH - 1, ECHO_LENGTH]) {
      for (let at = Math.max(0, start - length + 1); at < end; at++) {
        if (shared.has(message.slice(at, at + length).toLowerCase())) return true
      }
    }
    return false
  }

  function isEcho(word: string, start: number): boolean {
    const mayBeEncoded = word.length > 23 && /\d|[A-Z].*[a-z]/.test(word)
    if (mayBeEncoded || overlapsSharedPiece(start, start + word.length)) return true
    // A short word may be a secret's first or last letters.
    const lower = word.toLowerCase()
    const mayBeEnd = word.length > 1 || /["']/.test(message[start - 1] ?? '')
    const isEnd = (secret: string) => secret.startsWith(lower) || secret.endsWith(lower)
    return mayBeEnd ? lowered.some(isEnd) : lowered.includes(lower)
  }

  return message.replace(WORD, (word, start: number) => {
    return !names?.has(word) && isEcho(word, start) ? MASK : word
  })
}

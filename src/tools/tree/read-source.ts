import { readFileSync, statSync } from 'node:fs'
import { isOutOfBounds } from '../../files/confinement'

/** A file's text, unless it is binary, a bundle (a huge or minified file), or unreadable. */
export type SourceFile =
  | { kind: 'text'; text: string }
  | { kind: 'binary' | 'bundle' }
  | { kind: 'unreadable'; code: string | undefined }

const MAX_BYTES = 2 ** 20
const SNIFFED_LENGTH = 8000
/** A text of more characters than this, in fewer lines than this, is minified. */
const MINIFIED = { characters: 100_000, lines: 200 }

const DECODERS = {
  utf8: new TextDecoder(),
  fffe: new TextDecoder('utf-16le'),
  feff: new TextDecoder('utf-16be'),
}

function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2)
  return DECODERS[mark === 'fffe' || mark === 'feff' ? mark : 'utf8'].decode(bytes)
}

function isMinified(text: string): boolean {
  const { characters, lines } = MINIFIED
  return text.length > characters && text.split('\n', lines).length < lines
}

function read(path: string): SourceFile {
  if (isOutOfBounds(path)) return { kind: 'unreadable', code: 'outside the project' }
  const stats = statSync(path)
  // Reading a pipe would never end.
  if (!stats.isFile()) return { kind: 'binary' }
  if (stats.size > MAX_BYTES) return { kind: 'bundle' }
  const text = decode(readFileSync(path))
  if (text.slice(0, SNIFFED_LENGTH).includes('\0')) return { kind: 'binary' }
  return isMinified(text) ? { kind: 'bundle' } : { kind: 'text', text }
}

/** Reads a file of code or settings. */
export function readSourceFile(path: string): SourceFile {
  try {
    return read(path)
  } catch (error) {
    return { kind: 'unreadable', code: (error as NodeJS.ErrnoException).code }
  }
}

import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** A file's text, unless it is binary, or a bundle: a huge or minified file. */
export type SourceFile = { kind: 'text'; text: string } | { kind: 'binary' | 'bundle' }

const MAX_BYTES = 2 ** 20
const SNIFFED_LENGTH = 8000
/** A text of more characters than this, in fewer lines than this, is minified. */
const MINIFIED = { characters: 100_000, lines: 200 }

function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2)
  if (mark === 'fffe') return 'utf-16le'
  return mark === 'feff' ? 'utf-16be' : 'utf-8'
}

function isMinified(text: string): boolean {
  const { characters, lines } = MINIFIED
  return text.length > characters && text.split('\n', lines).length < lines
}

/** Reads a file of code. Throws if it cannot be read. */
export function readSourceFile(path: string): SourceFile {
  if (statSync(path).size > MAX_BYTES) return { kind: 'bundle' }
  const bytes = readFileSync(path)
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes)
  if (text.slice(0, SNIFFED_LENGTH).includes('\0')) return { kind: 'binary' }
  return isMinified(text) ? { kind: 'bundle' } : { kind: 'text', text }
}

/** A file's text, which is empty if the file is binary, a bundle or unreadable. */
export function readTextOrNothing(root: string, file: string): string {
  try {
    const source = readSourceFile(join(root, file))
    return source.kind === 'text' ? source.text : ''
  } catch {
    return ''
  }
}

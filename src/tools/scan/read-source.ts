import { readFileSync, statSync } from 'node:fs'

const MAX_BYTES = 2 ** 20

/** A file's text; or `binary`, or `bundle` for a huge or minified one. Throws if it cannot be read. */
export function readSourceFile(path: string): { text: string } | 'binary' | 'bundle' {
  if (statSync(path).size > MAX_BYTES) return 'bundle'
  const bytes = readFileSync(path)
  const mark = bytes.toString('hex', 0, 2)
  const text = new TextDecoder(
    mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8',
  ).decode(bytes)
  if (text.slice(0, 8000).includes('\0')) return 'binary'
  const isMinified = text.length > 100_000 && text.split('\n', 200).length < 200
  return isMinified ? 'bundle' : { text }
}

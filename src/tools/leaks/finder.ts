import { bytesOf, encodingsOf, mayBeEscaped } from '../../core/secrets/encodings'
import { MIN_DISTINCT_LENGTH } from '../../core/secrets/repeats'
import { MAX_PIECE, piecesOf } from '../../core/secrets/search'
import { ByteSearch } from '../text/byte-search'
import { withoutEscapes } from './escapes'

/** A text that gives away the value of a variable. */
export interface Wanted {
  name: string
  text: string
}

/** A variable whose value stands on a line, counted from 1. */
export interface Sighting {
  name: string
  line: number
}

/** How much of a chunk is searched again with the next: the longest needle, with each character escaped. */
const OVERLAP = 8 * MAX_PIECE
const MAX_LINES_PER_NAME = 10

function countLineBreaks(text: string, end: number): number {
  let count = 0
  for (let at = text.indexOf('\n'); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) {
    count++
  }
  return count
}

/** Needles, each with the variables that it belongs to. */
class NamedSearch {
  private readonly namesByNeedle = new Map<string, Set<string>>()
  private readonly search: ByteSearch

  constructor(wanted: Wanted[]) {
    for (const { name, text } of wanted) {
      for (const needle of piecesOf(text)) {
        this.namesByNeedle.set(needle, (this.namesByNeedle.get(needle) ?? new Set()).add(name))
      }
    }
    this.search = new ByteSearch([...this.namesByNeedle.keys()])
  }

  /** A value of several lines is sighted on its first. */
  sightingsIn(text: string, firstLine: number): Sighting[] {
    const sightings: Sighting[] = []
    const endByName = new Map<string, number>()
    let line = firstLine
    let nextBreak = text.indexOf('\n')
    for (const { start, needle } of this.search.findIn(text)) {
      for (; nextBreak !== -1 && nextBreak < start; line++) {
        nextBreak = text.indexOf('\n', nextBreak + 1)
      }
      for (const name of this.namesByNeedle.get(needle) ?? []) {
        const end = endByName.get(name) ?? 0
        if (start >= end) sightings.push({ name, line })
        endByName.set(name, Math.max(end, start + needle.length))
      }
    }
    return sightings
  }
}

/** Looks for the values of variables in files of any size. */
export class Finder {
  private readonly asWritten: NamedSearch
  /** Minifiers and templates each escape in their own way, so these are sought with all escapes undone. */
  private readonly unescaped: NamedSearch | undefined

  constructor(wanted: Wanted[]) {
    this.asWritten = new NamedSearch(
      wanted.flatMap(({ name, text }) => {
        return encodingsOf(text).map((form) => ({ name, text: bytesOf(form) }))
      }),
    )
    const escapable = wanted
      .filter(({ text }) => mayBeEscaped(text))
      .map(({ name, text }) => ({ name, text: withoutEscapes(bytesOf(text)) }))
      .filter(({ text }) => text.length >= MIN_DISTINCT_LENGTH)
    this.unescaped = escapable.length > 0 ? new NamedSearch(escapable) : undefined
  }

  /** The first lines on which each value stands. Each chunk is bytes, read as Latin-1. */
  async sightingsIn(chunks: AsyncIterable<string> | Iterable<string>): Promise<Sighting[]> {
    const linesByName = new Map<string, Set<number>>()
    let overlap = ''
    let firstLine = 1
    for await (const chunk of chunks) {
      const text = overlap + chunk
      const sightings = [
        ...this.asWritten.sightingsIn(text, firstLine),
        ...(this.unescaped?.sightingsIn(withoutEscapes(text), firstLine) ?? []),
      ]
      for (const { name, line } of sightings) {
        const lines = linesByName.get(name) ?? new Set()
        if (lines.size < MAX_LINES_PER_NAME) linesByName.set(name, lines.add(line))
      }
      overlap = text.slice(-OVERLAP)
      firstLine += countLineBreaks(text, text.length - overlap.length)
    }
    return [...linesByName]
      .flatMap(([name, lines]) => [...lines].map((line) => ({ name, line })))
      .sort((one, other) => one.line - other.line)
  }
}

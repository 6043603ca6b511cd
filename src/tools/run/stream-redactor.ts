import { bytesOf } from '../../core/secrets/encodings'
import { MASK } from '../../core/secrets/mask'
import { needlesFor } from '../../core/secrets/redactor'
import { MIN_DISTINCT_LENGTH } from '../../core/secrets/repeats'
import { MAX_PIECE } from '../../core/secrets/search'
import { maskFound, seenFrom, spansIn } from '../../core/secrets/spans'
import { ByteSearch } from '../text/byte-search'

/** A search for secrets in a stream of bytes, where one may also have only begun. */
export class StreamSearch extends ByteSearch {
  /** The first character of each needle, its first two, and so on. */
  private readonly beginnings = new Set<string>()

  constructor(secrets: string[]) {
    super(needlesFor(secrets).map(bytesOf))
    for (const needle of this.needles) {
      for (let length = 1; length <= MIN_DISTINCT_LENGTH; length++) {
        this.beginnings.add(needle.slice(0, length))
      }
    }
  }

  /** Where the end of `text` starts to spell a needle that more text could complete, or its length. */
  unfinishedFrom(text: string): number {
    for (let start = Math.max(0, text.length - MAX_PIECE + 1); start < text.length; start++) {
      if (!this.beginnings.has(text.slice(start, start + MIN_DISTINCT_LENGTH))) continue
      const rest = text.slice(start)
      for (const needle of this.needles) {
        if (needle.length > rest.length && needle.startsWith(rest)) return start
      }
    }
    return text.length
  }
}

/** Masks a text that comes in chunks. It holds back only an end that may be the start of a secret. */
export class StreamRedactor {
  /** The end of the text so far, from where a secret may have started. */
  private tail = ''
  /** How much of the tail has gone out already. */
  private released = 0
  /** Whether a mask stands for all of that. */
  private isTailMasked = false

  constructor(private readonly search: StreamSearch) {}

  /** How many characters are held back. */
  get held(): number {
    return this.tail.length - this.released
  }

  /** How many characters of a secret the text so far may end in. */
  get begun(): number {
    return this.tail.length
  }

  /** Takes a chunk, and gives what may go out now. */
  push(chunk: string): string {
    const text = this.tail + chunk
    const unfinished = this.search.unfinishedFrom(text)
    const output = this.releaseUpTo(text, unfinished)
    this.tail = text.slice(unfinished)
    this.released -= unfinished
    return output
  }

  /** Gives what is held back. If that does start a secret, its rest is still masked when it comes. */
  flush(): string {
    return this.releaseUpTo(this.tail, this.tail.length)
  }

  /** Gives the masked text up to `end`, or further if a secret lies across that place. */
  private releaseUpTo(text: string, end: number): string {
    const spans = spansIn(text, this.search)
    const spanAcross = (at: number) => spans.find((span) => span.start < at && at < span.end)
    const underway = spanAcross(this.released)
    const from = underway?.end ?? this.released
    const to = Math.max(from, spanAcross(end)?.end ?? end)

    const rest = underway && !this.isTailMasked ? MASK : ''
    if (to > this.released) this.isTailMasked = spans.some((span) => span.end === to)
    this.released = to
    const inPart = spans
      .filter((span) => span.start >= from && span.end <= to)
      .map((span) => seenFrom(from, span))
    return rest + maskFound(text.slice(from, to), this.search, inPart)
  }
}

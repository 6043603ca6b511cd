import { bytesOf } from '../../core/secrets/encodings'
import { MASK } from '../../core/secrets/mask'
import { needlesFor } from '../../core/secrets/redactor'
import { Search } from '../../core/secrets/search'
import { maskFound, spansIn } from '../../core/secrets/spans'

/** A search for `secrets` in bytes that are read as Latin-1, which writes back unchanged. */
export const searchInBytes = (secrets: string[]) => new Search(needlesFor(secrets).map(bytesOf))

/** Masks a text that comes in chunks. It holds back only an end that may be the start of a secret. */
export class StreamRedactor {
  /** The end of the text so far, from where a secret may have started. */
  private tail = ''
  /** How much of the tail has gone out already. */
  private released = 0
  /** Whether a mask stands for all of that. */
  private isTailMasked = false

  constructor(private readonly search: Search) {}

  /** How many characters are held back. */
  get held(): number {
    return this.tail.length - this.released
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
    const begun = spanAcross(this.released)
    const from = begun?.end ?? this.released
    const to = Math.max(from, spanAcross(end)?.end ?? end)

    const rest = begun && !this.isTailMasked ? MASK : ''
    if (to > this.released) this.isTailMasked = spans.some((span) => span.end === to)
    this.released = to
    const part = text.slice(from, to)
    return rest + (spans.length > 0 ? maskFound(part, this.search) : part)
  }
}

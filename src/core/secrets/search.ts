/** A place in a text, and the needle that stands there. */
export interface Match {
  start: number
  needle: string
}

/** How many characters the filter looks at in one probe. No needle may be shorter. */
const GRAM = 4
const MAX_HEAD = 8
/** A longer needle is looked for in pieces, which bounds the work at each place in a text. */
export const MAX_PIECE = 512
const FILTER_BITS = 18

/** Four characters as one number. For Latin-1, it is what their four bytes read as. */
function gramAt(text: string, at: number): number {
  const front = text.charCodeAt(at) | (text.charCodeAt(at + 1) << 8)
  const back = text.charCodeAt(at + 2) | (text.charCodeAt(at + 3) << 8)
  return front ^ (back << 16)
}

const hashOf = (gram: number) => Math.imul(gram, 0x9e3779b1) >>> (32 - FILTER_BITS)

/** The needles for a text: itself if it is short, and else overlapping pieces that cover it. */
export function piecesOf(text: string): string[] {
  const pieces: string[] = []
  for (let at = 0; at + MAX_PIECE < text.length; at += MAX_PIECE - 1) {
    pieces.push(text.slice(at, at + MAX_PIECE))
  }
  return [...pieces, text.slice(-MAX_PIECE)]
}

/**
 * Finds many needles in one pass, in time that is linear in the text.
 *
 * With needles of 8 characters or more, it probes only every fifth place. Wherever a needle stands,
 * one probe falls on one of its first five characters, and the filter knows the four from there.
 */
export class Search {
  readonly needles: Set<string>
  /** The lengths of the needles that start alike. */
  private readonly lengthsByHead = new Map<string, Set<number>>()
  /** For a hash of four characters, a bit for each offset at which some needle has them. */
  private readonly filter = new Uint8Array(2 ** FILTER_BITS)
  private readonly headLength: number
  private readonly stride: number

  constructor(texts: string[]) {
    this.needles = new Set(texts.filter(({ length }) => length >= GRAM).flatMap(piecesOf))
    this.headLength = [...this.needles].reduce(
      (least, one) => Math.min(least, one.length),
      MAX_HEAD,
    )
    this.stride = this.headLength - GRAM + 1
    for (const needle of this.needles) this.index(needle)
  }

  private index(needle: string): void {
    const head = needle.slice(0, this.headLength)
    const lengths = this.lengthsByHead.get(head) ?? new Set()
    this.lengthsByHead.set(head, lengths.add(needle.length))
    for (let offset = 0; offset < this.stride; offset++) {
      const hash = hashOf(gramAt(needle, offset))
      this.filter[hash] = (this.filter[hash] ?? 0) | (1 << offset)
    }
  }

  private addMatchesAt(start: number, text: string, matches: Match[]): void {
    const lengths = this.lengthsByHead.get(text.slice(start, start + this.headLength))
    for (const length of lengths ?? []) {
      const needle = text.slice(start, start + length)
      if (needle.length === length && this.needles.has(needle)) matches.push({ start, needle })
    }
  }

  /** Every match, overlapping ones too, in the order of their starts. `bytes` are those of `text`. */
  findIn(text: string, bytes?: DataView): Match[] {
    const { filter, stride } = this
    const matches: Match[] = []
    for (let probe = 0; probe + GRAM <= text.length; probe += stride) {
      const gram = bytes ? bytes.getInt32(probe, true) : gramAt(text, probe)
      const offsets = filter[hashOf(gram)]
      if (!offsets) continue
      for (let offset = Math.min(stride - 1, probe); offset >= 0; offset--) {
        if (offsets & (1 << offset)) this.addMatchesAt(probe - offset, text, matches)
      }
    }
    return matches
  }
}

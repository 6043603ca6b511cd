import { countLineBreaks } from '../../../files/read-value'
import type { At } from './nodes'

/** A part of a file's text, which can tell the place of each of its characters. */
export class Stretch {
  /** The last offset that was asked for. The next is seldom far from it, so no table of lines is kept. */
  private offset = 0

  constructor(
    readonly text: string,
    private readonly file: string,
    private line = 1,
  ) {}

  placeAt(wanted: number): At {
    // The end of the text is on its last line, and not on one after it.
    const offset = Math.max(0, Math.min(wanted, this.text.length - 1))
    this.line +=
      offset < this.offset
        ? -countLineBreaks(this.text, offset, this.offset)
        : countLineBreaks(this.text, this.offset, offset)
    this.offset = offset
    return { file: this.file, line: this.line }
  }

  part(start: number, end?: number): Stretch {
    return new Stretch(this.text.slice(start, end), this.file, this.placeAt(start).line)
  }
}

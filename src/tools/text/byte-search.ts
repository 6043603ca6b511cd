import { Search } from '../../core/secrets/search'

/**
 * A search in bytes that are read as Latin-1, which writes back unchanged. It probes a copy of the
 * bytes, which takes a fifth of the time of probing the string.
 */
export class ByteSearch extends Search {
  private bytes = Buffer.alloc(0)

  override findIn(text: string) {
    if (this.bytes.length < text.length) this.bytes = Buffer.alloc(2 * text.length)
    this.bytes.write(text, 'latin1')
    return super.findIn(text, new DataView(this.bytes.buffer, this.bytes.byteOffset, text.length))
  }
}

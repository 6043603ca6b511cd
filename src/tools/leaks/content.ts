/** Something to search: a file on disk, or one in git's index. */
export interface Content {
  /** From the project's directory, with forward slashes. */
  file: string
  /** Its bytes, a piece at a time. It throws if they cannot be read. */
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>
}

const BYTE_ORDER_MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }

/** A file's chunks as UTF-8 bytes, read as Latin-1. Windows saves some files as UTF-16. */
export async function* asUtf8Bytes({ chunks }: Content): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined
  let isFirst = true
  for await (const chunk of chunks) {
    const encoding = isFirst ? BYTE_ORDER_MARKS[chunk.toString('hex', 0, 2)] : undefined
    isFirst = false
    if (encoding) decoder = new TextDecoder(encoding)
    const bytes = decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk
    yield bytes.toString('latin1')
  }
}

import { isUtf8 } from 'node:buffer'
import { EnvFileError, MAX_SIZE, tooLarge } from './error'

/** How to read a file's bytes, and what to call it in errors. */
export interface DecodeOptions {
  /** The code page of a file that is not Unicode, such as `windows-1252` or `shift_jis`. */
  encoding?: string | undefined
  /** The file's name, for errors and warnings. */
  file?: string | undefined
}

function lineAt(text: string, index: number): number {
  let line = 1
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++
  }
  return line
}

/** A file starts with a mark, or with an ASCII character, half of which is zero in UTF-16. */
function sniffUtf16([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return undefined
}

function decodeAs(
  bytes: Buffer,
  encoding: string,
  cause: string,
  file: string | undefined,
): string {
  let decoder: InstanceType<typeof TextDecoder>
  try {
    decoder = new TextDecoder(encoding)
  } catch {
    throw new EnvFileError(`Unknown encoding ${encoding}: use a name such as windows-1252`, {
      file,
    })
  }
  // Outside a stream, some versions of Node read windows-1252 as Latin-1 and lose the euro sign.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode()
  const bad = text.indexOf('\ufffd')
  if (bad >= 0) throw new EnvFileError(cause, { file, line: lineAt(text, bad) })
  return text
}

/** An assignment in single bytes: after a line of UTF-16, after a line break of its own, or at the very end. */
const APPENDED =
  /[\r\n]{0,4}[\w .-]{1,200}=[ -~]|(\r\n\w|\n[A-Z][A-Z\d_])\w{0,99}=|\w=[ -~]{0,999}\r?\n$/

function decodeUtf16(bytes: Buffer, encoding: string, file: string | undefined): string {
  const cause =
    'The file is UTF-16, but other text was appended or it was cut short: save it as UTF-8'
  // Appended ASCII is valid UTF-16 too: it reads as Chinese characters.
  const lineStart = encoding === 'utf-16le' ? /(?<=\n\0)/ : /(?<=\0\n)/
  const at = bytes.toString('latin1').search(new RegExp(lineStart.source + APPENDED.source))
  if (at < 0) return decodeAs(bytes, encoding, cause, file)
  const before = new TextDecoder(encoding).decode(bytes.subarray(0, at))
  throw new EnvFileError(cause, { file, line: lineAt(before, before.length) })
}

function decodeBytes(bytes: Buffer, { encoding, file }: DecodeOptions): string {
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(bytes.toString('hex', 0, 4))) {
    throw new EnvFileError('The file is UTF-32 or binary: save it as UTF-8', { file, line: 1 })
  }
  const utf16 = sniffUtf16(bytes)
  if (utf16) return decodeUtf16(bytes, utf16, file)
  // Legacy text is all but never valid UTF-8, so one `encoding` can serve a mix of files.
  if (isUtf8(bytes)) return bytes.toString()
  refuseNul(bytes.toString('latin1'), file)
  const isMarked = bytes.toString('hex', 0, 3) === 'efbbbf'
  if (/^(windows-125|cp125|latin|iso-8859)/i.test(encoding ?? '')) refuseMixture(bytes, file)
  return encoding && !isMarked
    ? decodeAs(bytes, encoding, `The file is not valid ${encoding}`, file)
    : decodeAs(
        bytes,
        'utf-8',
        'The file is not valid UTF-8: save it as UTF-8, or name its code page in the encoding option',
        file,
      )
}

/** Any bytes are valid in a single-byte code page, so a line of UTF-8 among them would be garbled. */
function refuseMixture(bytes: Buffer, file: string | undefined): void {
  const lines = bytes.toString('latin1').split('\n')
  const index = lines.findIndex(
    (line) => /[^\0-\x7f]/.test(line) && isUtf8(Buffer.from(line, 'latin1')),
  )
  if (index >= 0)
    throw new EnvFileError('This line is UTF-8, but others are not: save the whole file as UTF-8', {
      file,
      line: index + 1,
    })
}

function refuseNul(text: string, file: string | undefined): void {
  const at = text.indexOf('\0')
  if (at < 0) return
  const cause =
    "The text has NUL bytes, as when PowerShell's >> appends UTF-16: save the file as UTF-8"
  throw new EnvFileError(cause, { file, line: lineAt(text, at) })
}

/** The text of a file, without its byte-order mark. Throws rather than guess. */
export function decode(input: string | Uint8Array | ArrayBuffer, options: DecodeOptions): string {
  let text: string
  if (typeof input === 'string') {
    if (input.length > MAX_SIZE) throw tooLarge(options.file)
    text = input
  } else {
    if (typeof input?.byteLength !== 'number')
      throw new TypeError('Pass the text or the bytes of an env file')
    if (input.byteLength > MAX_SIZE) throw tooLarge(options.file)
    text = decodeBytes(
      ArrayBuffer.isView(input)
        ? Buffer.from(input.buffer, input.byteOffset, input.byteLength)
        : Buffer.from(input),
      options,
    )
  }
  refuseNul(text, options.file)
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

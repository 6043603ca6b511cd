import { isUtf8 } from 'node:buffer'
import { EnvFileError, MAX_SIZE, tooLarge } from './error'

/** How to read a file's bytes, and what to call it in errors. */
export interface DecodeOptions {
  /** The code page of a file that is not Unicode, such as `windows-1252` or `shift_jis`. */
  encoding?: string | undefined
  /** The file's name, for errors and warnings. */
  file?: string | undefined
}

type Utf16 = 'utf-16le' | 'utf-16be'

const BYTE_ORDER_MARK = '\ufeff'
const REPLACEMENT_CHARACTER = '\ufffd'
const SINGLE_BYTE_CODE_PAGE = /^(windows-125|cp125|latin|iso-8859)/i

/** The line of the character at `index`, from 1. */
function lineAt(text: string, index: number): number {
  let line = 1
  for (let at = 0; at < index; at++) {
    const isLoneReturn = text[at] === '\r' && text[at + 1] !== '\n'
    if (text[at] === '\n' || isLoneReturn) line++
  }
  return line
}

/** A file starts with a mark, or with an ASCII character, three quarters of which are zero in UTF-32. */
function isUtf32(bytes: Buffer): boolean {
  const start = bytes.toString('hex', 0, 4)
  return start === 'fffe0000' || start === '0000feff' || /^(..000000|000000..)$/.test(start)
}

/** A file starts with a mark, or with an ASCII character, half of which is zero in UTF-16. */
function sniffUtf16([first, second]: Buffer): Utf16 | undefined {
  if (first === undefined || second === undefined) return undefined
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be'
  return undefined
}

function decoderFor(encoding: string, file: string | undefined) {
  try {
    return new TextDecoder(encoding)
  } catch {
    const message = `Unknown encoding ${encoding}: use a name such as windows-1252`
    throw new EnvFileError(message, { file })
  }
}

/** The text of the bytes. Throws `problem`, at its line, if they are not valid in `encoding`. */
function decodeAs(
  bytes: Buffer,
  { encoding, file, problem }: { encoding: string; file: string | undefined; problem: string },
): string {
  const decoder = decoderFor(encoding, file)
  // Outside a stream, some versions of Node read windows-1252 as Latin-1 and lose the euro sign.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode()
  const bad = text.indexOf(REPLACEMENT_CHARACTER)
  if (bad !== -1) throw new EnvFileError(problem, { file, line: lineAt(text, bad) })
  return text
}

/** Where an assignment in single bytes follows UTF-16, or -1. It is valid UTF-16 too, and reads as Chinese. */
function findAppendedAscii(bytes: Buffer, encoding: Utf16): number {
  const startOfLine = encoding === 'utf-16le' ? /(?<=\n\0)/ : /(?<=\0\n)/
  const afterUtf16Line = startOfLine.source + /[\r\n]{0,4}[\w .-]{1,200}=[ -~]/.source
  const afterOwnLineBreak = /(\r\n\w|\n[A-Z][A-Z\d_])\w{0,99}=/.source
  const atEndOfFile = /\w=[ -~]{0,999}\r?\n$/.source
  const appended = new RegExp([afterUtf16Line, afterOwnLineBreak, atEndOfFile].join('|'))
  return bytes.toString('latin1').search(appended)
}

function decodeUtf16(bytes: Buffer, encoding: Utf16, file: string | undefined): string {
  const problem =
    'The file is UTF-16, but other text was appended or it was cut short: save it as UTF-8'
  const appended = findAppendedAscii(bytes, encoding)
  if (appended === -1) return decodeAs(bytes, { encoding, file, problem })
  const before = new TextDecoder(encoding).decode(bytes.subarray(0, appended))
  throw new EnvFileError(problem, { file, line: lineAt(before, before.length) })
}

/** Any bytes are valid in a single-byte code page, so a line of UTF-8 among them would be garbled. */
function refuseMixture(bytes: Buffer, file: string | undefined): void {
  const isUtf8Line = (line: string) =>
    /[^\0-\x7f]/.test(line) && isUtf8(Buffer.from(line, 'latin1'))
  const index = bytes.toString('latin1').split('\n').findIndex(isUtf8Line)
  if (index === -1) return
  const problem = 'This line is UTF-8, but others are not: save the whole file as UTF-8'
  throw new EnvFileError(problem, { file, line: index + 1 })
}

function refuseNul(text: string, file: string | undefined): void {
  const nul = text.indexOf('\0')
  if (nul === -1) return
  const problem =
    "The text has NUL bytes, as when PowerShell's >> appends UTF-16: save the file as UTF-8"
  throw new EnvFileError(problem, { file, line: lineAt(text, nul) })
}

function decodeBytes(bytes: Buffer, { encoding, file }: DecodeOptions): string {
  if (isUtf32(bytes)) {
    throw new EnvFileError('The file is UTF-32 or binary: save it as UTF-8', { file, line: 1 })
  }
  const utf16 = sniffUtf16(bytes)
  if (utf16) return decodeUtf16(bytes, utf16, file)
  // Legacy text is all but never valid UTF-8, so one `encoding` can serve a mix of files.
  if (isUtf8(bytes)) return bytes.toString()

  refuseNul(bytes.toString('latin1'), file)
  if (encoding && SINGLE_BYTE_CODE_PAGE.test(encoding)) refuseMixture(bytes, file)
  if (encoding && !hasUtf8Mark(bytes)) {
    return decodeAs(bytes, { encoding, file, problem: `The file is not valid ${encoding}` })
  }
  const problem =
    'The file is not valid UTF-8: save it as UTF-8, or name its code page in the encoding option'
  return decodeAs(bytes, { encoding: 'utf-8', file, problem })
}

function toBuffer(input: Uint8Array | ArrayBuffer): Buffer {
  if (typeof input?.byteLength !== 'number') {
    throw new TypeError('Pass the text or the bytes of an env file')
  }
  if (!ArrayBuffer.isView(input)) return Buffer.from(input)
  return Buffer.from(input.buffer, input.byteOffset, input.byteLength)
}

/** Whether bytes are UTF-16, which few other tools read. */
export const isUtf16 = (bytes: Uint8Array): boolean => sniffUtf16(toBuffer(bytes)) !== undefined

/** Whether bytes start with the byte-order mark of UTF-8. */
export const hasUtf8Mark = (bytes: Uint8Array): boolean =>
  toBuffer(bytes).toString('utf8', 0, 3) === BYTE_ORDER_MARK

/** The text of a file, without its byte-order mark. Throws rather than guess. */
export function decode(
  input: string | Uint8Array | ArrayBuffer,
  options: DecodeOptions,
  limit = MAX_SIZE,
): string {
  const content = typeof input === 'string' ? input : toBuffer(input)
  if (content.length > limit) throw tooLarge(options.file, limit)
  const text = typeof content === 'string' ? content : decodeBytes(content, options)
  refuseNul(text, options.file)
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text
}

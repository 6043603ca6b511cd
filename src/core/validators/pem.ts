import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { rawText } from '../spec/raw-text'
import type { BaseValidator } from '../spec/types'

const BEGIN_LINE = /^-----BEGIN (?<label>[A-Z\d ]+)-----$/
const HEADER_LINE = /^[\w-]+: /
const BASE64_LINE = /^[a-z\d+/=]+$/i
/** A real line break of any system, or one that is written as `\n` or `\r\n`. */
const LINE_BREAK = /(\\r)?\\n|\r\n?/g

/** Whether the lines between BEGIN and END are any headers, and then base64. */
function isBlockBody(lines: string[]): boolean {
  const dataStart = lines.findIndex((line) => !HEADER_LINE.test(line))
  return dataStart !== -1 && lines.slice(dataStart).every((line) => BASE64_LINE.test(line))
}

/** Whether the lines are one or more whole blocks, and nothing else. */
function arePemBlocks(lines: string[]): boolean {
  let begin = 0
  do {
    const label = BEGIN_LINE.exec(lines[begin] ?? '')?.groups?.label
    if (label === undefined) return false
    const end = lines.indexOf(`-----END ${label}-----`, begin)
    if (end === -1 || !isBlockBody(lines.slice(begin + 1, end))) return false
    begin = end + 1
  } while (begin < lines.length)
  return true
}

function parsePem(raw: unknown): string {
  const written = rawText(raw)
  const text = written.replace(LINE_BREAK, '\n').trim()
  const lines = text.split('\n').map((line) => line.trim())
  if (arePemBlocks(lines.filter((line) => line !== ''))) {
    const endsInLineBreak = written.endsWith('\n') || written.endsWith('\\n')
    return lines.join('\n') + (endsInLineBreak ? '\n' : '')
  }
  const [firstLine = '', secondLine = ''] = lines
  const hasLostBreaks = firstLine.startsWith('-----') && secondLine === ''
  const hint = hasLostBreaks
    ? 'Its line breaks are lost: quote it, or write them as \\n.'
    : undefined
  throw expected('PEM text, from a BEGIN line to its END line', { hint, unquotable: true })
}

/** PEM keys or certificates, with real or `\n` line breaks. Gives real ones, and is secret by default. */
export const pem: BaseValidator<string> = /* @__PURE__ */ makeValidator({
  name: 'pem',
  emptyAsUnset: true,
  secret: true,
  parse: parsePem,
})

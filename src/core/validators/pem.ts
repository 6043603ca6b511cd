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

/** Whether a line outside the blocks is a remark, and not what is left of a broken block. */
const isRemark = (line: string) => !line.includes('-----') && !/^[a-z\d+/=]{40,}$/i.test(line)

/** The lines less the remarks before each block, if the rest is one or more whole blocks. */
function blocksIn(lines: string[]): string[] | undefined {
  const kept: string[][] = []
  let from = 0
  do {
    let begin = from
    while (begin < lines.length && isRemark(lines[begin] ?? '')) begin++
    const label = BEGIN_LINE.exec(lines[begin] ?? '')?.groups?.label
    const end = label === undefined ? -1 : lines.indexOf(`-----END ${label}-----`, begin)
    const body = lines.slice(begin + 1, end).filter((line) => line !== '')
    if (end === -1 || !isBlockBody(body)) return undefined
    const blankLines = lines.slice(from, begin).filter((line) => line === '')
    kept.push(from > 0 ? blankLines : [], lines.slice(begin, end + 1))
    from = end + 1
  } while (from < lines.length)
  return kept.flat()
}

function hintForPem(written: string, [firstLine = '', secondLine = '']: string[]) {
  if (written.includes('\\\\n')) return 'Its backslashes are doubled: write each line break as \\n.'
  const hasLostBreaks = firstLine.startsWith('-----') && secondLine === ''
  return hasLostBreaks ? 'Its line breaks are lost: quote it, or write them as \\n.' : undefined
}

function parsePem(raw: unknown): string {
  const written = rawText(raw)
  const text = written.replace(LINE_BREAK, '\n').trim()
  const lines = text.split('\n').map((line) => line.trim())
  const blocks = blocksIn(lines)
  if (blocks) {
    const endsInLineBreak = written.endsWith('\n') || written.endsWith('\\n')
    return blocks.join('\n') + (endsInLineBreak ? '\n' : '')
  }
  const hint = hintForPem(written, lines)
  throw expected('PEM text, from a BEGIN line to its END line', { hint, unquotable: true })
}

/** PEM keys or certificates, with real or `\n` line breaks. Gives real ones, and is secret by default. */
export const pem: BaseValidator<string> = /* @__PURE__ */ makeValidator({
  name: 'pem',
  emptyAsUnset: true,
  secret: true,
  parse: parsePem,
})

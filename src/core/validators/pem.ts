import { invalid } from '../spec/fault'
import { defineValidator, textOf } from '../spec/make-validator'
import type { BaseValidator } from '../spec/types'

function isPem(lines: string[]): boolean {
  let label: string | undefined
  let hasBody = false
  for (const line of lines) {
    if (label === undefined) {
      label = /^-----BEGIN ([A-Z\d ]+)-----$/.exec(line)?.[1]
      hasBody = false
      if (label === undefined) return false
    } else if (line === `-----END ${label}-----` && hasBody) label = undefined
    else if (/^[a-z\d+/=]+$/i.test(line)) hasBody = true
    else if (hasBody || !/^[\w-]+: /.test(line)) return false
  }
  return hasBody && label === undefined
}

function parsePem(input: unknown): string {
  const text = textOf(input)
    .replace(/(\\r)?\\n|\r\n?/g, '\n')
    .trim()
  const lines = text.split('\n').map((line) => line.trim())
  if (isPem(lines.filter(Boolean)))
    return lines.join('\n') + (/(\n|\\n)$/.test(textOf(input)) ? '\n' : '')
  const hint =
    text.startsWith('-----') &&
    !lines[1] &&
    'Its line breaks are lost: quote it, or write them as \\n.'
  throw invalid('PEM text, from a BEGIN line to its END line', hint, true)
}

/** PEM keys or certificates, with real or `\n` line breaks. Gives real ones, and is secret by default. */
export const pem = /* @__PURE__ */ defineValidator(
  { _type: 'pem', _typed: true, _sensitive: true },
  () => parsePem,
) as BaseValidator<string>

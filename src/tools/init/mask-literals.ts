import { MASK } from '../../core/secrets/mask'
import { maskText } from '../../core/secrets/masker'
import type { Subject } from '../../core/secrets/verdict'

/** Where a variable starts, in a module or in a data spec. */
const BEFORE_NAME = /(?=^[ \t]*["']?(?:[A-Z][A-Z\d_]*["']?\s*[:?=]|\w+\s*:\s*\w+\())/m
const MARKED_SECRET = /\bsecret(\(|"?:\s*true|")/
const LITERAL = /(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/g
const VALUE_LITERAL =
  /((?:[dD]efault|example|testOnly)"?\s*[:(]\s*)(["'`])((?:\\.|(?!\2)[^\\])+)\2/g
/** A line of `.env.schema` that has more than a type. */
const SCHEMA_LINE = /^([A-Z\d_]+\??=)(?!\w+$)(.+)/m

function maskVariable(code: string): string {
  const name = /\w+/.exec(code)?.[0] ?? ''
  const subject: Subject = { name, isSecretByDefault: MARKED_SECRET.test(code) }
  const maskValue = (_: string, lead: string, quote: string, text: string) => {
    const isSample = lead.startsWith('example')
    return lead + quote + maskText(text, { ...subject, isSample }) + quote
  }
  const maskLine = (line: string, lead: string, rest: string) =>
    maskText(rest, subject) === rest ? line : lead + MASK
  return code
    .replace(
      LITERAL,
      (_, quote, text) => quote + maskText(text, { name: '', isSample: true }) + quote,
    )
    .replace(VALUE_LITERAL, maskValue)
    .replace(SCHEMA_LINE, maskLine)
}

/** A spec's text as it may be printed: without secret defaults, or any literal that is a credential. */
export const maskLiterals = (code: string): string =>
  code.split(BEFORE_NAME).map(maskVariable).join('')

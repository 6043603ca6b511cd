import { MASK } from '../../core/secrets/mask'
import { maskText } from '../../core/secrets/masker'
import type { Subject } from '../../core/secrets/verdict'
import { readRule, schemaLineIn } from '../read-spec/data/line-form'
import { isModule } from '../read-spec/data/read'

/** Where a variable starts, in a module or in JSON. */
const BEFORE_NAME = /(?=^[ \t]*["']?(?:[A-Z][A-Z\d_]*["']?\s*[:?=]|\w+\s*:\s*\w+\())/m
const MARKED_SECRET = /\bsecret(\(|"?:\s*true|")/
const LITERAL = /(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/g
const VALUE_LITERAL =
  /((?:[dD]efault|example|testOnly)"?\s*[:(]\s*)(["'`])((?:\\.|(?!\2)[^\\])+)\2/g

function maskVariable(code: string): string {
  const name = /\w+/.exec(code)?.[0] ?? ''
  const subject: Subject = { name, isSecretByDefault: MARKED_SECRET.test(code) }
  const maskValue = (_: string, lead: string, quote: string, text: string) => {
    const isSample = lead.startsWith('example')
    return lead + quote + maskText(text, { ...subject, isSample }) + quote
  }
  return code
    .replace(
      LITERAL,
      (_, quote, text) => quote + maskText(text, { name: '', isSample: true }) + quote,
    )
    .replace(VALUE_LITERAL, maskValue)
}

/** A line of `.env.schema`. If its default or a choice is secret, all of its rule is masked. */
function maskSchemaLine(text: string): string {
  const line = schemaLineIn(text)
  if (!line) return maskText(text, { name: '', isSample: true })
  const { type, secret, default: fallback, values = [] } = readRule(line)
  const subject = { name: line.name, secret, isSecretByDefault: type === 'secret' }
  const isShown = (value: unknown) => !value || maskText(String(value), subject) === value
  return [fallback, ...values].every(isShown) ? text : `${line.name}=${MASK}`
}

/** A spec's text as it may be printed: without secret defaults, or any literal that is a credential. */
export function maskSpec(text: string, file: string): string {
  const isLineForm = !isModule(file) && !file.endsWith('.json')
  return isLineForm
    ? text.replace(/[^\r\n]+/g, maskSchemaLine)
    : text.split(BEFORE_NAME).map(maskVariable).join('')
}

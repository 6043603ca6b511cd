import { MASK } from '../../core/secrets/mask'
import { maskText, secretsIn } from '../../core/secrets/masker'
import type { Subject } from '../../core/secrets/verdict'
import { type Draft, subjectOfDraft } from '../read-spec/data/draft'
import { readJsonForm } from '../read-spec/data/json-form'
import { readRule, schemaLineIn } from '../read-spec/data/line-form'
import { formOf } from '../read-spec/data/read'

/** Where a variable starts, in a module or in JSON. */
const BEFORE_NAME = /(?=^[ \t]*["']?(?:[A-Z][A-Z\d_]*["']?\s*[:?=]|\w+\s*:\s*\w+\())/m
const MARKED_SECRET = /\bsecret(\(|"?:\s*true|")/
const LITERAL = /(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/g
const VALUE_LITERAL =
  /((?:[dD]efault|example|testOnly)"?\s*[:(]\s*)(["'`])((?:\\.|(?!\2)[^\\])+)\2/g
/** A string or a number of JSON. A key has a colon after it. */
const JSON_LITERAL = /("(?:\\.|[^"\\])*"|-?\d[\d.eE+-]*)(\s*:)?/g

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

/** A line of `.env.schema`. If any text of its own is secret, all of its rule is masked. */
function maskSchemaLine(text: string): string {
  const line = schemaLineIn(text)
  if (!line) return maskText(text, { name: '', isSample: true })
  const { type, secret, default: fallback, values = [], pattern } = readRule(line)
  const comment = /\s#(?<comment>.*)/.exec(line.rule)?.groups?.comment
  const subject = { name: line.name, secret, isSecretByDefault: type === 'secret' }
  const isShown = (part: unknown) => !part || maskText(String(part), subject) === part
  return [fallback, ...values, pattern?.source, comment].every(isShown)
    ? text
    : `${line.name}=${MASK}`
}

/** A member's key does not show whether it is secret. Its whole name and its groups do. */
function secretsOfMember(draft: Draft): string[] {
  const { options } = draft
  return secretsIn([options.default, options.choices, options.example], subjectOfDraft(draft))
}

function maskMembers(json: string, file: string): string {
  const members = readJsonForm(JSON.parse(json), file).filter(({ groups }) => groups?.length)
  const secrets = members.flatMap(secretsOfMember)
  return json.replace(JSON_LITERAL, (whole, literal, colon) => {
    const text = String(JSON.parse(literal))
    return !colon && secrets.some((secret) => text.includes(secret)) ? `"${MASK}"` : whole
  })
}

/** A spec's text as it may be printed: without secret defaults, or any literal that is a credential. */
export function maskSpec(text: string, file: string): string {
  const form = formOf(file)
  if (form === 'lines') return text.replace(/[^\r\n]+/g, maskSchemaLine)
  const code = form === 'json' ? maskMembers(text, file) : text
  return code.split(BEFORE_NAME).map(maskVariable).join('')
}

import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { applySchema, assertSchema, type StandardSchema } from '../spec/standard-schema'
import type {
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  StructuredValidator,
  Unset,
} from '../spec/types'
import { fitsDouble } from './num'

interface SchemaOption<T> {
  /** Validates the parsed value, and gives it its type. */
  schema: StandardSchema<T>
}

/** The type of `json`. */
export interface JsonValidator extends StructuredValidator {
  <T>(spec: SchemaOption<T> & Spec<NoInfer<T>> & Unset): OptionalValidatorSpec<T>
  <T>(spec: SchemaOption<T> & Spec<NoInfer<T>>): RequiredValidatorSpec<T>
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|\d[\d.e+-]*/gis
/** Only a number with many digits, or with a long exponent, can be changed by parsing. */
const MAYBE_INEXACT = /[\d.]{16}|\de[+-]?\d{3}/i

const tokensIn = (text: string): string[] => text.match(STRING_OR_NUMBER) ?? []

function hintForJson(text: string): string | undefined {
  if (/^[[{\s]*\\"/.test(text)) return 'Remove the escaping backslashes.'
  if (tokensIn(text).some((token) => /[\r\n]/.test(token))) {
    return 'A string has a real line break. In an env file, put the value in single quotes, which keep \\n.'
  }
  return /^\[[^"[{]*\]$/.test(text) ? 'Put double quotes around each item in brackets.' : undefined
}

/** `JSON.parse`, whose own error would quote the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw expected('valid JSON', { hint: hintForJson(text), unquotable: true })
  }
}

/** Throws for valid JSON with a number that parsing would change. */
function assertExactNumbers(text: string): void {
  if (!MAYBE_INEXACT.test(text)) return
  if (tokensIn(text).every((token) => token.startsWith('"') || fitsDouble(token))) return
  const hint = 'A long integer would lose digits: put quotes around it, so that it stays a string.'
  throw expected('numbers that fit a double', { hint, unquotable: true })
}

/** A JSON value. Its type comes from `schema`, a type argument or a default. */
export const json = /* @__PURE__ */ makeValidator({
  name: 'json',
  trim: true,
  checkOptions({ schema }: Partial<SchemaOption<unknown>>) {
    if (schema) assertSchema(schema)
  },
  parse(text, { schema }: Partial<SchemaOption<unknown>>) {
    const value = parseJson(text)
    assertExactNumbers(text)
    return schema ? applySchema(schema, value) : value
  },
}) as JsonValidator

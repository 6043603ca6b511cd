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

interface SchemaOption<T> {
  /** Validates the parsed value, and gives it its type. */
  schema: StandardSchema<T>
}

interface JsonValidator extends StructuredValidator {
  <T>(spec: SchemaOption<T> & Spec<NoInfer<T>> & Unset): OptionalValidatorSpec<T>
  <T>(spec: SchemaOption<T> & Spec<NoInfer<T>>): RequiredValidatorSpec<T>
}

/** `JSON.parse`, whose own error would quote the text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    const startsWithEscapedQuote = /^[[{\s]*\\"/.test(text)
    const hint = startsWithEscapedQuote ? 'Remove the escaping backslashes.' : undefined
    throw expected('valid JSON', { hint, unquotable: true })
  }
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
    return schema ? applySchema(schema, value) : value
  },
}) as JsonValidator

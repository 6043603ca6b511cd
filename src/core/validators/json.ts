import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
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
    const hint = /^[[{\s]*\\"/.test(text) && 'Remove the escaping backslashes.'
    throw invalid('valid JSON', hint, true)
  }
}

/** A JSON value. Its type comes from `schema`, a type argument or a default. */
export const json = /* @__PURE__ */ makeTypedValidator(
  'json',
  (text, { schema }: Partial<SchemaOption<unknown>>) =>
    schema ? applySchema(schema, parseJson(text)) : parseJson(text),
  ({ schema }) => schema && assertSchema(schema),
) as JsonValidator

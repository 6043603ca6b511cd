import { after, type MaybeAsync } from '../runtime/maybe-async'
import { badSpec } from './errors'
import { faultError } from './fault'

interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] }

/** A schema of Zod, Valibot, ArkType or any other library that implements Standard Schema. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<unknown> | Promise<SchemaResult<unknown>>
    readonly types?: { readonly output: T } | undefined
  }
}

/** Throws unless `schema` is a Standard Schema. */
export function assertSchema(schema: StandardSchema | undefined): void {
  if (!schema?.['~standard']) throw badSpec('schema must be a Standard Schema')
}

function describeSchemaIssue({ path, message }: SchemaIssue): string {
  const keys = Array.from(path ?? [], (step) => String(typeof step === 'object' ? step.key : step))
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message
}

/** The schema's output for `input`. Throws the schema's messages. */
export const applySchema = (schema: StandardSchema, input: unknown): MaybeAsync<unknown> =>
  after(schema['~standard'].validate(input), (result) => {
    if (!result.issues) return result.value
    const messages = Array.from(result.issues, describeSchemaIssue)
    throw faultError({ text: '', quote: messages.join('; ') })
  })

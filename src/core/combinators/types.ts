import type { OptionalValidatorSpec, RequiredValidatorSpec, Unset } from '../spec/types'

/** What a spec parses a set variable to. */
export type Parsed<S> = S extends { _parse: (input: string) => infer T } ? T : never

/** A spec of `T` that is optional if `S` is. */
export type Like<S, T> = [Extract<S, Unset>] extends [never]
  ? RequiredValidatorSpec<T>
  : OptionalValidatorSpec<T>

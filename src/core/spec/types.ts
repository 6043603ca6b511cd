import type { StandardSchema } from './standard-schema'

/** The options that every validator takes. */
export interface Spec<T> {
  /** The parsed values that are admitted. */
  choices?: readonly T[] | undefined
  /** The value when the variable is unset. It is an output value, and is never parsed. */
  default?: T | undefined
  /** Wins over `default` when `NODE_ENV` is set and is not `production`. */
  devDefault?: T | undefined
  /** Wins over the other defaults when `NODE_ENV` is `test`. */
  testDefault?: T | undefined
  /** What the variable is for. Shown in reports and generated files. */
  desc?: string | undefined
  /** A sample value, as it would be written in the environment. */
  example?: string | undefined
  /** A URL with more about the variable. */
  docs?: string | undefined
  /** Makes the variable optional, unless this returns true for the other parsed values. */
  requiredWhen?: ((cleanedEnv: Record<string, unknown>) => boolean | undefined) | undefined
  /** Whether the value is never shown. By default, the variable's name decides. */
  secret?: boolean | undefined
  /** Whether a value that is empty or only spaces counts as unset. */
  emptyAsUnset?: boolean | undefined
  /** Warns of an invalid value and takes the default. Where no default applies, it still fails. */
  lenient?: boolean | undefined
  /** The variable's whole name, if it is not the key. Of several, the first that is set wins. */
  from?: string | readonly string[] | undefined
  /** Warns when the variable is set. A string says what to do about it. */
  deprecated?: boolean | string | undefined
}

/** What a validator returns: its options, and the parser for one variable. */
export interface ValidatorSpec<T> extends Spec<T> {
  /** Turns the raw value into the result, or throws. */
  _parse: (input: string) => T
}

/** A spec whose variable always has a value. */
export interface RequiredValidatorSpec<T> extends ValidatorSpec<T> {}

/** A spec whose variable may be `undefined`. */
export interface OptionalValidatorSpec<T> extends ValidatorSpec<T> {
  default: undefined
}

/** The options that let a variable stay `undefined`. */
export type Unset =
  | { default: undefined }
  | { devDefault: undefined }
  | { testDefault: undefined }
  | { requiredWhen: NonNullable<Spec<never>['requiredWhen']>; default?: undefined }

/** A default without `choices`, which must not narrow the type. */
type Defaulted<T> = { choices?: undefined } & (
  | { default: T | undefined }
  | { devDefault: T | undefined }
  | { testDefault: T | undefined }
)

/** A validator's own options. Mapping them makes TypeScript compare two validators by their calls. */
type Own<Options> = { [K in keyof Options]: Options[K] }

/** A validator whose type narrows to its `choices`, or to a type argument. */
export interface BaseValidator<Base, Options = unknown> {
  (spec: Spec<Base> & Own<Options> & Unset & Defaulted<Base>): OptionalValidatorSpec<Base>
  <const T extends Base>(spec: Spec<T> & Own<Options> & Unset): OptionalValidatorSpec<T>
  (spec: Spec<Base> & Own<Options> & Defaulted<Base>): RequiredValidatorSpec<Base>
  <const T extends Base>(spec?: Spec<T> & Own<Options>): RequiredValidatorSpec<T>
}

/** A `BaseValidator` that cannot be called without its options. */
export interface ValidatorWithOptions<Base, Options> {
  (spec: Spec<Base> & Own<Options> & Unset & Defaulted<Base>): OptionalValidatorSpec<Base>
  <const T extends Base>(spec: Spec<T> & Own<Options> & Unset): OptionalValidatorSpec<T>
  (spec: Spec<Base> & Own<Options> & Defaulted<Base>): RequiredValidatorSpec<Base>
  <const T extends Base>(spec: Spec<T> & Own<Options>): RequiredValidatorSpec<T>
}

// TypeScript also infers a call's type arguments from what its result is assigned to. Under the
// annotation `const env: { EXTRA: string } = cleanEnv(...)`, it would take `EXTRA` for a derived field
// and compile. It cannot infer through `[X] extends [infer Y]`, which here and in `DerivedEnv` does
// nothing else.

/** The validator for values of `T`. It needs an argument if one of its options is required. */
export type ValidatorFor<T, Options> = [Options] extends [infer Given]
  ? Record<never, never> extends Given
    ? BaseValidator<T, Given>
    : ValidatorWithOptions<T, Given>
  : never

/** A validator whose type is always `T`. */
export interface ExactValidator<T, Options = unknown> {
  (spec: Spec<T> & Own<Options> & Unset): OptionalValidatorSpec<T>
  (spec?: Spec<T> & Own<Options>): RequiredValidatorSpec<T>
}

// biome-ignore lint/suspicious/noExplicitAny: code written for envalid reads an untyped json() freely
type Untyped = any

/** A validator whose type comes from a type argument or a default, and is otherwise `any`. */
export interface StructuredValidator {
  (spec: Spec<never> & Unset): OptionalValidatorSpec<Untyped>
  <T = Untyped>(spec: Spec<T> & Unset): OptionalValidatorSpec<T>
  (
    spec?:
      | Spec<never>
      | (Omit<Spec<never>, 'default'> & { default: never[] | Record<string, never> }),
  ): RequiredValidatorSpec<Untyped>
  <T = Untyped>(spec?: Spec<T>): RequiredValidatorSpec<T>
}

/** Anything with a parser, including a validator made by envalid. */
export interface AnySpec {
  _parse: (input: string) => unknown
}

/** An object of specs. */
export type Specs<S = Record<string, AnySpec>> = { [K in keyof S]: AnySpec }

/**
 * `S`, if nothing is known of its members. TypeScript infers `Member` from an object that is written
 * out, and then only `Specs` will do, so that `{ PORT: port }` stays an error.
 */
export type OpaqueSpecs<S, Member> = unknown extends Member ? S : Record<string, Member> & Specs

/** The type of the value that a spec gives. */
export type Output<S> = S extends { _parse: (input: string) => infer T }
  ? S extends Unset
    ? T | undefined
    : T
  : S

/** The values that an object of specs gives. */
export type SpecsOutput<S> = { [K in keyof S]: Output<S[K]> }

/** The `NODE_ENV` shortcuts. An unset `NODE_ENV` counts as production. */
export interface CleanedEnvAccessors {
  /** Whether `NODE_ENV` is `development`. */
  readonly isDev: boolean
  /** Whether `NODE_ENV` is `development`. */
  readonly isDevelopment: boolean
  /** Whether `NODE_ENV` is `production` or unset. */
  readonly isProd: boolean
  /** Whether `NODE_ENV` is `production` or unset. */
  readonly isProduction: boolean
  /** Whether `NODE_ENV` is `test`. */
  readonly isTest: boolean
}

/** What `cleanEnv` returns for the specs `S`. */
export type CleanedEnv<S> = { readonly [K in keyof S]: Output<S[K]> } & CleanedEnvAccessors

/** `CleanedEnv` with the fields of `derive`. */
// The note above `ValidatorFor` explains the `infer`.
export type DerivedEnv<S, Derived> = [Derived] extends [infer Fields]
  ? unknown extends Fields
    ? CleanedEnv<S>
    : CleanedEnv<S> & Readonly<Fields>
  : never

/**
 * A spec as the resolver and the generators read it: the user's options, and fields of ours that
 * start with `_`. Specs pass between copies and versions of the package, so these keep their names.
 */
export interface SpecData extends Spec<unknown> {
  /** Turns the raw value into the result, or throws. */
  _parse(raw: unknown): unknown
  /** The validator's name, such as `port`. */
  _type?: string | undefined
  /** A blank is no value of this type, and so counts as unset. */
  _typed?: boolean
  /** Values of this type are secret unless the spec says otherwise. */
  _sensitive?: boolean
  /** The parser sees options such as `min`, so generated files may state them. */
  _takesOptions?: boolean
  /** It is a schema: its parser is asked about `undefined` too, and may give that or `null`. */
  _nullable?: boolean
  /** It is this schema, which gets what `_readAs` makes of the text, if that is given. */
  _schema?: StandardSchema
  _readAs?: SpecData | undefined
  /** It is a transform: this maps a default as `_parse` maps a value. */
  _finish?(value: unknown): unknown
  /** It is a group of these specs. */
  _members?: Record<string, SpecData>
  /** It is a list of this spec. */
  _item?: SpecData
  /** It is a `oneOf` that tries these specs. */
  _alternatives?: SpecData[]
  /** It is from a preset. A general name, such as `URL`, may mean something else elsewhere. */
  _preset?: 'own-name' | 'general-name'
  /** A group's prefix. */
  prefix?: string | undefined
}

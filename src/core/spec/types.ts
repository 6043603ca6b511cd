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

/** A validator whose type narrows to its `choices`, or to a type argument. */
export interface BaseValidator<Base, Options = unknown> {
  (spec: Spec<Base> & Options & Unset & Defaulted<Base>): OptionalValidatorSpec<Base>
  <const T extends Base>(spec: Spec<T> & Options & Unset): OptionalValidatorSpec<T>
  (spec: Spec<Base> & Options & Defaulted<Base>): RequiredValidatorSpec<Base>
  <const T extends Base>(spec?: Spec<T> & Options): RequiredValidatorSpec<T>
}

/** A validator whose type is always `T`. */
export interface ExactValidator<T, Options = unknown> {
  (spec: Spec<T> & Options & Unset): OptionalValidatorSpec<T>
  (spec?: Spec<T> & Options): RequiredValidatorSpec<T>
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

/** `CleanedEnv` with the fields of `derive`. The `infer` keeps an annotation from inventing them. */
export type DerivedEnv<S, Derived> = [Derived] extends [infer Fields]
  ? unknown extends Fields
    ? CleanedEnv<S>
    : CleanedEnv<S> & Readonly<Fields>
  : never

/** A spec as the resolver and the generators read it. */
export interface SpecData extends Spec<unknown> {
  _parse(input: unknown): unknown
  /** The validator's name, such as `port`. */
  _type?: string
  /** A blank value is no value of this type. */
  _typed?: boolean
  /** Values of this type are secret unless the spec says otherwise. */
  _sensitive?: boolean
  /** The parser may give `null` or `undefined` as a result. */
  _nullable?: boolean
  /** Turns a default into a result. With it, `choices` and the defaults describe the input. */
  _finish?(value: unknown): unknown
  /** A group's specs. */
  _members?: Record<string, SpecData>
  /** A list's item. */
  _item?: SpecData
  /** What `oneOf` tries. */
  _alternatives?: SpecData[]
  /** A group's prefix. */
  prefix?: string
}

// Compiled, never run. Each line fails to compile if inference changes.
import {
  accessorMiddleware,
  bool,
  bytes,
  type CleanedEnv,
  type CleanOptions,
  chain,
  cleanEnv,
  cleanEnvAsync,
  customCleanEnv,
  date,
  defaultReporter,
  duration,
  group,
  int,
  json,
  lazyEnv,
  list,
  makeExactValidator,
  makeStructuredValidator,
  makeValidator,
  num,
  type OptionalValidatorSpec,
  type Output,
  omit,
  oneOf,
  optional,
  partial,
  pick,
  port,
  type ReporterOptions,
  type RequiredValidatorSpec,
  refine,
  required,
  type StandardSchema,
  safeCleanEnv,
  schema,
  secret,
  str,
  strictProxyMiddleware,
  testOnly,
  throwingReporter,
  transform,
  url,
  type ValidatorSpec,
} from 'envkeel'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void
declare function output<S>(spec: S): Output<S>
declare const point: StandardSchema<{ x: number }>
type Any = ReturnType<typeof JSON.parse>

const even = makeValidator((input) => Number(input))
const specs = {
  plain: str(),
  described: str({ desc: 'a' }),
  defaulted: str({ default: 'a' }),
  chosen: str({ choices: ['a', 'b'] }),
  chosenDefaulted: str({ choices: ['a', 'b'], default: 'a' }),
  chosenOptional: num({ choices: [1, 2], default: undefined }),
  unset: str({ default: undefined }),
  devUnset: port({ default: 1, devDefault: undefined }),
  testUnset: bool({ testDefault: undefined }),
  conditional: url({ requiredWhen: (values) => values.plain === 'a' }),
  testOnly: str({ devDefault: testOnly('a') }),
  flag: bool({ default: true }),
  argument: str<'a' | 'b'>({ default: 'a' }),
  untyped: json(),
  untypedDescribed: json({ desc: 'a' }),
  typed: json<{ a: 1 }>({ default: undefined }),
  shaped: json({ default: { a: 1 } }),
  checked: json({ schema: point }),
  custom: even({ choices: [2, 4] }),
  exact: makeExactValidator(Number)({ choices: [2, 4] }),
  structured: makeStructuredValidator(JSON.parse)<string[]>(),
}
const env = cleanEnv({}, specs)

is<string>()(env.plain)
is<string>()(env.described)
is<string>()(env.defaulted)
is<'a' | 'b'>()(env.chosen)
is<'a' | 'b'>()(env.chosenDefaulted)
is<1 | 2 | undefined>()(env.chosenOptional)
is<string | undefined>()(env.unset)
is<number | undefined>()(env.devUnset)
is<boolean | undefined>()(env.testUnset)
is<string | undefined>()(env.conditional)
is<string>()(env.testOnly)
is<boolean>()(env.flag)
is<'a' | 'b'>()(env.argument)
is<Any>()(env.untyped)
is<Any>()(env.untypedDescribed)
is<{ a: 1 } | undefined>()(env.typed)
is<{ a: number }>()(env.shaped)
is<{ x: number }>()(env.checked)
is<2 | 4>()(env.custom)
is<number>()(env.exact)
is<string[]>()(env.structured)
is<boolean>()(env.isProd)
is<RequiredValidatorSpec<string>>()(specs.plain)
is<OptionalValidatorSpec<string>>()(specs.unset)

const inline = cleanEnv(
  {},
  { a: str(), b: json(), c: num({ min: 1 }), d: list(), e: group({ f: port() }) },
)
is<string>()(inline.a)
is<Any>()(inline.b)
is<number>()(inline.c)
is<string[]>()(inline.d)
is<number>()(inline.e.f)

interface Settings {
  MODE: 'a' | 'b'
  PORT: number
}
const annotated: { [K in keyof Settings]: ValidatorSpec<Settings[K]> } = {
  MODE: str(),
  PORT: port(),
}
const shared: CleanOptions<Settings> = {
  reporter: ({ errors }: ReporterOptions<Settings>) => errors.PORT,
}
export const settings: Settings = cleanEnv({}, annotated, shared)
export const named: CleanedEnv<typeof specs> = cleanEnv({}, specs, { reporter: throwingReporter })
cleanEnv({}, specs, { reporter: (report) => defaultReporter(report, { onError: () => {} }) })

is<number[]>()(output(list(port())))
is<('a' | 'b')[]>()(output(list(str({ choices: ['a', 'b'] }), { default: ['a'] })))
is<number[] | undefined>()(output(list(even(), { default: undefined })))
is<number[] | undefined>()(output(list(optional(int()))))
is<string[]>()(output(list({ default: [] })))
is<number | 'auto'>()(output(oneOf([int(), str({ choices: ['auto'] })], { default: 'auto' })))
is<number | boolean | undefined>()(output(oneOf([bytes(), optional(bool())])))
is<Date | undefined>()(output(optional(date())))
is<number>()(output(transform(secret(), (text) => text.length)))
is<number>()(output(transform(json(), async () => Number(1))))
is<string | undefined>()(output(transform(optional(even()), (value) => value.toFixed())))
is<number>()(output(refine(duration(), async (ms) => ms > 0)))
is<'a'>()(output(refine(str(), (text): text is 'a' => text === 'a')))
is<{ x: number }[]>()(output(list(schema(point))))
is<{ readonly a: number; readonly b: string | undefined } | undefined>()(
  output(optional(group({ a: int(), b: optional(str()) }))),
)
is<string | undefined>()(cleanEnv({}, partial(specs)).plain)
is<string>()(cleanEnv({}, required(partial(specs))).plain)
is<'a' | 'b'>()(cleanEnv({}, required({ A: str({ choices: ['a', 'b'], default: undefined }) })).A)

const padded = makeValidator({
  name: 'padded',
  parse: (text, { width = 2 }: { width?: number }) => text.padStart(width),
})
const multiple = makeValidator({
  name: 'multiple',
  trim: true,
  checkOptions: ({ of }: { of: number }) => is<number>()(of),
  parse: async (text, { of }) => Number(text) * of,
})
is<string>()(output(padded()))
is<'a'>()(output(padded({ width: 3, choices: ['a'] })))
is<number>()(output(multiple({ of: 2, default: 4 })))
is<number | undefined>()(output(multiple({ of: 2, default: undefined })))
is<boolean>()(output(makeValidator({ name: 'flag', parse: (text) => text === 'y' })()))
// @ts-expect-error not its option
padded({ of: 2 })
// @ts-expect-error not the option's type
padded({ width: '3' })
// @ts-expect-error a required option is left out
multiple()

const derived = cleanEnv(
  {},
  { A: num() },
  {
    refine: ({ A }) => (A > 1 ? { A: 'too high' } : undefined),
    derive: ({ A, isDev }) => ({ label: A.toFixed(), isDev }),
  },
)
is<string>()(derived.label)
is<number>()(lazyEnv(() => ({}), { A: num() }).A)
cleanEnvAsync({}, { A: makeValidator(async (input) => input.length)() }).then(({ A }) =>
  is<number>()(A),
)
const result = safeCleanEnv({}, { A: num() })
if (result.ok) is<number>()(result.env.A)
else result.issues.map(({ name }) => is<string>()(name))

const chained = customCleanEnv(
  {},
  { A: num() },
  chain((values) => ({ b: values.A.toFixed() }), accessorMiddleware, strictProxyMiddleware),
)
is<string>()(chained.b)
is<boolean>()(chained.isDev)

// @ts-expect-error the env is immutable
env.plain = ''
// @ts-expect-error so are derived fields
derived.label = ''
// @ts-expect-error undeclared
env.other
// @ts-expect-error a validator must be called
cleanEnv({}, { A: str })
// @ts-expect-error no validator
cleanEnv({}, { A: 'a' })
// @ts-expect-error a default is an output value
port({ default: '80' })
// @ts-expect-error so are choices
num({ choices: ['1'] })
// @ts-expect-error not an option of str
str({ min: 1 })
// @ts-expect-error not an option of bool
bool({ pattern: /a/ })
// @ts-expect-error not an option of a custom validator
even({ max: 1 })
// @ts-expect-error not an option of json
json({ min: 1 })
// @ts-expect-error not a list of numbers
list(num(), { default: ['a'] })
// @ts-expect-error not the schema's type
json({ schema: point, default: 1 })
// @ts-expect-error no such key
pick(specs, ['other'])
// @ts-expect-error omitted
cleanEnv({}, omit(specs, ['plain'])).plain
// @ts-expect-error check ok first
safeCleanEnv({}, specs).env
// @ts-expect-error an annotation cannot invent a field
export const invented: { A: string } = cleanEnv({}, {})

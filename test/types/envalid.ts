// Code that compiles against envalid 8.2.0. The test compiles it against both packages.
import lib, {
  type BaseValidator,
  type CleanedEnv,
  type CleanOptions,
  cleanEnv,
  customCleanEnv,
  defaultReporter,
  email,
  envalidErrorFormatter,
  port,
  type ReporterOptions,
  url,
} from 'envalid'
import { makeStructuredValidator } from 'envalid/dist/makers.js'
import type { Spec } from 'envalid/dist/types.js'
import { str } from 'envalid/dist/validators.js'

export function load<S>(specs: S, options?: CleanOptions<S>): CleanedEnv<S> {
  return cleanEnv({}, specs, options)
}
export function loadCustom<S>(specs: S) {
  return customCleanEnv({}, specs, (env) => ({ env }))
}
export const loadObject = <S extends object>(specs: S) => cleanEnv({}, specs)

const specs = { PORT: port(), NAME: str({ default: undefined }) }
export const values: [number, string | undefined, number] = [
  load(specs).PORT,
  loadObject(specs).NAME,
  loadCustom(specs).env.PORT,
]

const untyped: Record<string, unknown> = specs
export const fromUntyped = cleanEnv({}, untyped)

export const viaDefault: lib.CleanedEnv<typeof specs> = lib.cleanEnv({}, specs)
export const options: Spec<string> & lib.Spec<string> = { desc: 'a' }

export function report<T>(given: ReporterOptions<T>): void {
  defaultReporter<T>(given)
  defaultReporter(given)
  defaultReporter<T>(given, { logger() {}, onError: (errors) => envalidErrorFormatter<T>(errors) })
}
export const typed = cleanEnv({}, specs, { reporter: defaultReporter<typeof specs> })

export const text = str
export const structured = makeStructuredValidator(JSON.parse)

export function optional<T>(validator: BaseValidator<T>) {
  return validator({ default: undefined })
}
export const maybe: string | undefined = cleanEnv({}, { A: optional(str) }).A
export const base: [BaseValidator<string>, BaseValidator<number>] = [url, port]
export const byName: Record<string, typeof str> = { str, url, email }

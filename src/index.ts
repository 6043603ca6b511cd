export {
  cleanEnv,
  cleanEnvAsync,
  customCleanEnv,
  type SafeResult,
  safeCleanEnv,
} from './core/clean-env'
export { type GroupOptions, group } from './core/combinators/group'
export { type ListOptions, list } from './core/combinators/list'
export { oneOf } from './core/combinators/one-of'
export { schema } from './core/combinators/schema'
export { omit, partial, pick } from './core/combinators/select'
export { optional, refine, transform } from './core/combinators/steps'
export { lazyEnv } from './core/lazy-env'
export { accessorMiddleware } from './core/middleware/accessors'
export { chain, type Middleware } from './core/middleware/chain'
export { applyDefaultMiddleware } from './core/middleware/default'
export {
  type StrictProxyMiddlewareOptions,
  strictProxyMiddleware,
} from './core/middleware/strict-proxy'
export { defaultReporter } from './core/reporters/default'
export { formatErrors, formatErrors as envalidErrorFormatter } from './core/reporters/format'
export { jsonReporter } from './core/reporters/json'
export { EnvValidationError, throwingReporter } from './core/reporters/throwing'
export { type Explanation, explain } from './core/resolve/explain'
export { type Redacted, redact } from './core/resolve/redact'
export { mergeSources, type Source } from './core/source/merge'
export { testOnly } from './core/spec/defaults'
export { EnvError, EnvMissingError } from './core/spec/errors'
export {
  makeExactValidator,
  makeStructuredValidator,
  makeValidator,
} from './core/spec/make-validator'
export type { CleanOptions, EnvIssue, EnvWarning, ReporterOptions } from './core/spec/options'
export type { StandardSchema } from './core/spec/standard-schema'
export type {
  BaseValidator,
  CleanedEnv,
  CleanedEnvAccessors,
  ExactValidator,
  OptionalValidatorSpec,
  Output,
  RequiredValidatorSpec,
  Spec,
  Specs,
  SpecsOutput,
  StructuredValidator,
  ValidatorSpec,
} from './core/spec/types'
export { bool } from './core/validators/bool'
export { bytes } from './core/validators/bytes'
export { date } from './core/validators/date'
export { duration } from './core/validators/duration'
export { email } from './core/validators/email'
export { base64, hex, semver, uuid } from './core/validators/formats'
export { host } from './core/validators/host'
export { int } from './core/validators/int'
export { ip } from './core/validators/ip'
export { json } from './core/validators/json'
export { num } from './core/validators/num'
export { pem } from './core/validators/pem'
export { port } from './core/validators/port'
export { regex } from './core/validators/regex'
export { secret } from './core/validators/secret'
export { str } from './core/validators/str'
export { url } from './core/validators/url'

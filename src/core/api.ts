export {
  cleanEnv,
  cleanEnvAsync,
  customCleanEnv,
  type SafeResult,
  safeCleanEnv,
} from './clean-env'
export { type GroupOptions, group } from './combinators/group'
export { type ListOptions, list } from './combinators/list'
export { oneOf } from './combinators/one-of'
export { schema } from './combinators/schema'
export { omit, partial, pick, required } from './combinators/select'
export { optional, refine, transform } from './combinators/steps'
export { lazyEnv } from './lazy-env'
export { accessorMiddleware } from './middleware/accessors'
export { chain, type Middleware } from './middleware/chain'
export { applyDefaultMiddleware } from './middleware/default'
export {
  type StrictProxyMiddlewareOptions,
  strictProxyMiddleware,
} from './middleware/strict-proxy'
export { publicEnvScript } from './public-env'
export { defaultReporter } from './reporters/default'
export { type Explanation, explain } from './reporters/explain'
export { formatErrors, formatErrors as envalidErrorFormatter } from './reporters/format'
export { jsonReporter } from './reporters/json'
export { EnvValidationError, throwingReporter } from './reporters/throwing'
export { type Redacted, redact } from './secrets/redact'
export { redactor } from './secrets/redactor'
export { mergeSources } from './source/merge'
export type { Source } from './source/read'
export { testOnly } from './spec/defaults'
export { EnvError, EnvMissingError } from './spec/errors'
export type { ValidatorDefinition } from './spec/make-validator'
export {
  makeExactValidator,
  makeStructuredValidator,
  makeValidator,
} from './spec/make-validator'
export type { CleanOptions, EnvIssue, EnvWarning, ReporterOptions } from './spec/options'
export type { StandardSchema } from './spec/standard-schema'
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
  ValidatorWithOptions,
} from './spec/types'
export { base64 } from './validators/base64'
export { bigint } from './validators/bigint'
export { bool } from './validators/bool'
export { bytes } from './validators/bytes'
export { cidr } from './validators/cidr'
export { date } from './validators/date'
export { type DurationOptions, duration } from './validators/duration'
export { type EmailOptions, email } from './validators/email'
export { hex } from './validators/hex'
export { host } from './validators/host'
export { int } from './validators/int'
export { type IpOptions, ip } from './validators/ip'
export { type JsonValidator, json } from './validators/json'
export { num } from './validators/num'
export { pem } from './validators/pem'
export { port } from './validators/port'
export type { Range as RangeOptions } from './validators/range'
export { regex } from './validators/regex'
export { secret } from './validators/secret'
export { semver } from './validators/semver'
export { type StringOptions, str } from './validators/str'
export { type UrlOptions, url } from './validators/url'
export { type UuidOptions, uuid } from './validators/uuid'

import { diagnose } from './diagnose/diagnose'
import { attachProvenance } from './middleware/attach-provenance'
import { applyDefaultMiddleware } from './middleware/default'
import { defaultReporter } from './reporters/default'
import { issuesOf } from './reporters/format'
import { giveWarnings } from './reporters/warnings'
import type { Resolution } from './resolve/outcome'
import { resolveEnv } from './resolve/resolve'
import type { CleanOptions, EnvIssue, Errors } from './spec/options'
import type { CleanedEnv, DerivedEnv, OpaqueSpecs, Specs } from './spec/types'

/** What follows resolving, in every way to validate: diagnose, report, and apply middleware. */
function conclude<Env>(
  resolution: Resolution,
  middleware: (values: never, source: unknown) => unknown,
): Env {
  const { source, values, failures, options } = resolution
  const { reporter = defaultReporter } = options

  giveWarnings(resolution)
  const errors = failures.length > 0 ? diagnose(resolution) : {}
  // A reporter may log the values, so their secrets are marked before it gets them.
  attachProvenance(values, resolution)
  // The default reporter exits if there are errors. `reporter: null` asks for the first to be thrown.
  if (reporter) reporter({ errors, env: values })
  else if (failures.length > 0) throw Object.values(errors)[0]

  const env = middleware(values as never, source)
  return Object.freeze(attachProvenance(env, resolution)) as Env
}

/**
 * Validates `source` against `specs`, and returns the typed, immutable env. If anything is missing
 * or invalid, it prints one report and exits, unless `options.reporter` says otherwise.
 *
 * @example
 * const env = cleanEnv(process.env, { PORT: port({ default: 3000 }), DATABASE_URL: url() })
 */
export function cleanEnv<S extends Specs<S>, Derived = unknown>(
  source: unknown,
  specs: S,
  options?: CleanOptions<NoInfer<S>, Derived>,
): DerivedEnv<S, Derived>
/** `cleanEnv` for specs of a type that tells nothing, as in a wrapper that is generic in them. */
export function cleanEnv<S, Derived = unknown, Member = unknown>(
  source: unknown,
  specs: OpaqueSpecs<S, Member>,
  options?: CleanOptions<NoInfer<S>, Derived>,
): DerivedEnv<S, Derived>
export function cleanEnv(source: unknown, specs: unknown, options?: object): unknown {
  return conclude(resolveEnv(source, specs, options), applyDefaultMiddleware)
}

/** Like `cleanEnv`, with `middleware` in place of the default. It gets a plain object; its result is frozen. */
export function customCleanEnv<S extends Specs<S>, Result>(
  source: unknown,
  specs: S,
  middleware: (env: CleanedEnv<S>, source: unknown) => Result,
  options?: CleanOptions<NoInfer<S>>,
): Readonly<Result>
/** `customCleanEnv` for specs of a type that tells nothing. */
export function customCleanEnv<S, Result, Member = unknown>(
  source: unknown,
  specs: OpaqueSpecs<S, Member>,
  middleware: (env: CleanedEnv<S>, source: unknown) => Result,
  options?: CleanOptions<NoInfer<S>>,
): Readonly<Result>
export function customCleanEnv(
  source: unknown,
  specs: unknown,
  middleware: (env: never, source: unknown) => unknown,
  options?: object,
): unknown {
  if (typeof middleware !== 'function') {
    throw new TypeError('customCleanEnv takes a middleware function as its third argument')
  }
  return conclude(resolveEnv(source, specs, options), middleware)
}

/** Like `cleanEnv`, but awaits asynchronous parsers, all at the same time. */
export async function cleanEnvAsync<S extends Specs<S>, Derived = unknown>(
  source: unknown,
  specs: S,
  options?: CleanOptions<NoInfer<S>, Derived>,
): Promise<DerivedEnv<S, Derived>> {
  const resolution = await resolveEnv(source, specs, options, { canWait: true })
  return conclude(resolution, applyDefaultMiddleware)
}

/** What `safeCleanEnv` returns. */
export type SafeResult<Env> =
  { ok: true; env: Env } | { ok: false; errors: Errors; issues: EnvIssue[] }

/** Like `cleanEnv`, but returns the failure, and prints nothing. A mistake in a spec still throws. */
export function safeCleanEnv<S extends Specs<S>, Derived = unknown>(
  source: unknown,
  specs: S,
  options?: Omit<CleanOptions<NoInfer<S>, Derived>, 'reporter'>,
): SafeResult<DerivedEnv<S, Derived>> {
  let errors: Errors = {}
  const env = cleanEnv<S, Derived>(source, specs, {
    ...options,
    onWarning: options?.onWarning ?? (() => {}),
    reporter(report) {
      errors = report.errors
    },
  })
  const issues = issuesOf(errors)
  return issues.length > 0 ? { ok: false, errors, issues } : { ok: true, env }
}

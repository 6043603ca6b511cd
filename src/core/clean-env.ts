import { remember } from '#platform'
import { applyDefaultMiddleware } from './middleware/default'
import { defaultReporter } from './reporters/default'
import { type Errors, issuesOf } from './reporters/format'
import type { Resolution } from './resolve/field'

import { resolve } from './resolve/resolve'
import type { CleanOptions, EnvIssue } from './spec/options'
import type { CleanedEnv, DerivedEnv, Specs } from './spec/types'

function report({ errors, env, options: { reporter = defaultReporter } }: Resolution): void {
  if (reporter) reporter({ errors, env })
  else for (const error of Object.values(errors)) throw error
}

function finish<T>(run: Resolution, middleware: (env: never, source: unknown) => unknown): T {
  remember(run.env, run, run.env)
  report(run)
  const env = middleware(run.env as never, run.source)
  return Object.freeze(remember(env, run, run.env)) as T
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
): DerivedEnv<S, Derived> {
  return finish(resolve(source, specs, options) as Resolution, applyDefaultMiddleware)
}

/** Like `cleanEnv`, with `middleware` in place of the default. It gets a plain object; its result is frozen. */
export function customCleanEnv<S extends Specs<S>, Result>(
  source: unknown,
  specs: S,
  middleware: (env: CleanedEnv<S>, source: unknown) => Result,
  options?: CleanOptions<NoInfer<S>>,
): Readonly<Result> {
  if (typeof middleware !== 'function') {
    throw new TypeError('customCleanEnv takes a middleware function as its third argument')
  }
  return finish(resolve(source, specs, options) as Resolution, middleware)
}

/** Like `cleanEnv`, but awaits asynchronous parsers, all at the same time. */
export async function cleanEnvAsync<S extends Specs<S>, Derived = unknown>(
  source: unknown,
  specs: S,
  options?: CleanOptions<NoInfer<S>, Derived>,
): Promise<DerivedEnv<S, Derived>> {
  return finish(await resolve(source, specs, options, true), applyDefaultMiddleware)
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
  const ignore = () => {}
  const quiet = { ...options, onWarning: options?.onWarning ?? ignore, reporter: ignore }
  const run = resolve(source, specs, quiet) as Resolution
  const issues = issuesOf(run.errors)
  return issues.length
    ? { ok: false, errors: run.errors, issues }
    : { ok: true, env: finish(run, applyDefaultMiddleware) }
}

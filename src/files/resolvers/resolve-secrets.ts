import { EnvError, EnvValidationError } from '../../core/api'
import { attach } from '../../core/runtime/attachments'
import type { EnvIssue } from '../../core/spec/options'
import { fetchAll, MAX_TIMEOUT, type Resolvers } from './fetch'
import { fillIn } from './fill-in'
import { findReferences, isScheme } from './references'

/** The options of `resolveSecrets`. */
export interface ResolveSecretsOptions {
  /** How many milliseconds a reference may take. It is 10,000 by default. */
  timeout?: number | undefined
}

/** Throws for arguments of the wrong type. */
export function checkResolving(
  source: object,
  resolvers: Resolvers,
  { timeout = 1 }: ResolveSecretsOptions,
): void {
  const mistake = (advice: string) => new TypeError(`resolveSecrets: ${advice}`)
  if (typeof source !== 'object' || source === null || source instanceof Promise) {
    throw mistake('the source must list its names, as process.env, loadEnv() and a Map do')
  }
  const isResolver = ([scheme, resolver]: [string, unknown]) =>
    isScheme(scheme) && typeof resolver === 'function'
  const isTable = typeof resolvers === 'object' && resolvers && !(Symbol.iterator in resolvers)
  if (!isTable || !Object.entries(resolvers).every(isResolver)) {
    throw mistake("pass a function for each scheme, as in { op: commandResolver(['op', 'read']) }")
  }
  if (typeof timeout !== 'number' || !(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    throw mistake(`timeout must be a number of milliseconds, from 1 to ${MAX_TIMEOUT}`)
  }
}

function errorFor(issues: EnvIssue[]): EnvValidationError {
  const errors = issues.map((issue) => {
    const { name, message, hint } = issue
    return [name, attach(new EnvError(message, { hint }), `issue.${name}`, issue)]
  })
  return new EnvValidationError(Object.fromEntries(errors))
}

/**
 * Returns a copy of `source` in which each value `scheme://...` that has a resolver is replaced by
 * the secret. It rejects with one `EnvValidationError` for all that fail.
 *
 * @example
 * const source = await resolveSecrets(loadEnv(), { op: commandResolver(['op', 'read']) })
 */
export function resolveSecrets(
  source: Readonly<Record<string, string | undefined>>,
  resolvers: Resolvers,
  options?: ResolveSecretsOptions,
): Promise<Record<string, string>>
export function resolveSecrets(
  source: object,
  resolvers: Resolvers,
  options?: ResolveSecretsOptions,
): Promise<Record<string, unknown>>
export async function resolveSecrets(
  source: object,
  resolvers: Resolvers,
  options: ResolveSecretsOptions = {},
): Promise<Record<string, unknown>> {
  checkResolving(source, resolvers, options)
  const references = findReferences(source, Object.keys(resolvers))
  const fetched = await fetchAll([...references.values()].flat(), resolvers, options.timeout)
  const filled = fillIn(source, references, fetched)
  if (filled.issues.length > 0) throw errorFor(filled.issues)
  return filled.source
}

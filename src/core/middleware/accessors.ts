import { defineReadOnly } from '../runtime/properties'
import { nodeEnvOf } from '../source/read'
import type { CleanedEnvAccessors } from '../spec/types'

/** Adds `isDev`, `isDevelopment`, `isProd`, `isProduction` and `isTest`, none of them enumerable. */
export function accessorMiddleware<T>(env: T, source: unknown): T & CleanedEnvAccessors {
  const target = env as T & object
  const declared =
    Object.getOwnPropertyDescriptor(target, 'NODE_ENV')?.enumerable && nodeEnvOf(target)
  const mode = declared || nodeEnvOf(source) || 'production'
  const isDev = mode === 'development'
  const isProd = mode === 'production'
  const flags = {
    isDev,
    isDevelopment: isDev,
    isProd,
    isProduction: isProd,
    isTest: mode === 'test',
  }
  for (const [key, flag] of Object.entries(flags)) {
    if (!Object.hasOwn(target, key)) defineReadOnly(target, key, () => flag)
  }
  return env as T & CleanedEnvAccessors
}

import { readOnly } from '../runtime/properties'
import { nodeEnvOf } from '../source/read'
import type { CleanedEnvAccessors } from '../spec/types'

/** A declared `NODE_ENV` counts first, since it may have a default. A withheld one cannot be read. */
function modeOf(env: object, source: unknown): string {
  const isReadable = Object.prototype.propertyIsEnumerable.call(env, 'NODE_ENV')
  const declared = isReadable ? nodeEnvOf(env) : ''
  return declared || nodeEnvOf(source) || 'production'
}

/** Adds `isDev`, `isDevelopment`, `isProd`, `isProduction` and `isTest`, none of them enumerable. */
export function accessorMiddleware<T>(env: T, source: unknown): T & CleanedEnvAccessors {
  const target = env as object
  const mode = modeOf(target, source)
  const flags: CleanedEnvAccessors = {
    isDev: mode === 'development',
    isDevelopment: mode === 'development',
    isProd: mode === 'production',
    isProduction: mode === 'production',
    isTest: mode === 'test',
  }
  for (const [key, flag] of Object.entries(flags)) {
    const isDeclared = Object.hasOwn(target, key)
    if (!isDeclared)
      Object.defineProperty(
        target,
        key,
        readOnly(key, () => flag),
      )
  }
  return env as T & CleanedEnvAccessors
}

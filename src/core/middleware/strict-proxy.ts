import { wording } from '#wording'
import { readOnly, refuseWrite } from '../runtime/properties'
import { provenanceOf } from '../secrets/provenance'
import { readSource } from '../source/read'
import { NOT_IN_BROWSER } from '../wording/messages'
import { isLookUpByNest, isProbe, isReadByLoggers } from './probes'

/** The options of `strictProxyMiddleware`. */
export interface StrictProxyMiddlewareOptions {
  /** Further names that read as `undefined` instead of throwing. */
  extraInspectables?: readonly string[] | undefined
}

function whyUnreadable(key: string, env: object, source: unknown): string {
  const { keys = [], resolution } = provenanceOf(env) ?? {}
  const declared = keys.find(({ plan }) => plan.key === key)
  if (declared?.outcome.status === 'invalid') {
    return `${key} failed validation, and has no value. The reporter has the cause.`
  }
  const suggestion = wording.didYouMean(key, Object.keys(env))
  const isSet = readSource(source, key) !== undefined
  // A browser's bundle need not have the server's specs.
  if (resolution?.side === 'browser' && !isSet && !suggestion) return `${key} ${NOT_IN_BROWSER}`
  const problem = isSet ? 'is set but not validated' : 'is not declared'
  return `${key} ${problem}. ${suggestion ?? 'Declare it in the specs.'}`
}

function refuseRead(key: string, env: object, source: unknown): void {
  if (isLookUpByNest(new Error())) return
  throw new ReferenceError(whyUnreadable(key, env, source))
}

/**
 * Returns a read-only copy of `env` on which reading an undeclared name throws. The proxy is the
 * copy's prototype, so declared variables never pass through it and `structuredClone` works.
 */
export function strictProxyMiddleware<T extends object>(
  env: T,
  source: unknown,
  { extraInspectables }: StrictProxyMiddlewareOptions = {},
): T {
  // A clone, such as lodash makes, shares this prototype. Only the copy itself is strict.
  const guard = new Proxy(Object.getPrototypeOf(env) ?? {}, {
    get(inherited, key, receiver) {
      if (receiver === copy && typeof key === 'string') {
        const isByLibrary = isProbe(key) || isReadByLoggers(key) || extraInspectables?.includes(key)
        if (!(key in inherited) && !isByLibrary) refuseRead(key, copy, source)
      }
      return Reflect.get(inherited, key, receiver)
    },
    set(inherited, key, value, receiver) {
      if (receiver === copy) refuseWrite(key)
      return Reflect.set(inherited, key, value, receiver)
    },
  })
  const copy: T = Object.create(guard)

  for (const key of Reflect.ownKeys(env)) {
    const property = Object.getOwnPropertyDescriptor(env, key) as PropertyDescriptor
    const { value, get = () => value, enumerable } = property
    const copied = typeof key === 'symbol' ? property : readOnly(key, get, enumerable)
    Object.defineProperty(copy, key, copied)
  }
  return copy
}

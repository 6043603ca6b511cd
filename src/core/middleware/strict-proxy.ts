import { isServerProbe } from '#platform'
import { defineReadOnly, refuseWrite } from '../runtime/properties'
import { readSource } from '../source/read'
import { didYouMean } from '../text/did-you-mean'

/** The options of `strictProxyMiddleware`. */
export interface StrictProxyMiddlewareOptions {
  /** Further names that read as `undefined` instead of throwing. */
  extraInspectables?: readonly string[] | undefined
}

/** What `await`, loggers and frameworks read from any object, to learn what it is. */
export const isProbe = (key: string): boolean =>
  /^(_[_a-z]|[$@]|(then|toJSON|length|size|name|nodeType)$)/.test(key) || isServerProbe(key)

function refuseRead(key: string, env: object, source: unknown): never {
  const state =
    readSource(source, key) === undefined ? 'is not declared' : 'is set but not validated'
  throw new ReferenceError(
    `${key} ${state}. ${didYouMean(key, Object.keys(env)) || 'Declare it in the specs.'}`,
  )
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
  // Clones share this prototype, so each trap first asks whether the receiver is the env itself.
  const strict: T = Object.create(
    new Proxy(Object.getPrototypeOf(env) ?? {}, {
      get: (base, key, receiver) =>
        receiver !== strict ||
        typeof key === 'symbol' ||
        key in base ||
        isProbe(key) ||
        extraInspectables?.includes(key)
          ? Reflect.get(base, key, receiver)
          : refuseRead(key, strict, source),
      set: (base, key, value, receiver) =>
        receiver === strict ? refuseWrite(key) : Reflect.set(base, key, value, receiver),
    }),
  )
  for (const key of Reflect.ownKeys(env)) {
    const property = Object.getOwnPropertyDescriptor(env, key) as PropertyDescriptor
    const { value, get = () => value } = property
    if (typeof key === 'symbol') Object.defineProperty(strict, key, property)
    else defineReadOnly(strict, key, get, property.enumerable)
  }
  return strict
}

import { cleanEnv } from './clean-env'
import { isProbe } from './middleware/probes'
import { INSPECT } from './runtime/globals'
import { refuseWrite } from './runtime/properties'
import { redact } from './secrets/redact'
import type { CleanOptions } from './spec/options'
import type { DerivedEnv, Specs } from './spec/types'

/** The probes that are also likely names for a derived field. */
const DERIVABLE_PROBES = ['name', 'size', 'length', 'href']

/** Like `cleanEnv`, but asks for the source and validates it only when the env is first read. */
export function lazyEnv<S extends Specs<S>, Derived = unknown>(
  getSource: () => unknown,
  specs: S,
  options?: CleanOptions<NoInfer<S>, Derived>,
): DerivedEnv<S, Derived> {
  if (typeof getSource !== 'function') {
    throw new TypeError(
      'lazyEnv takes a function that returns the source, such as () => process.env',
    )
  }
  let env: object | undefined
  // Loggers look past a proxy, at its target.
  const target = Object.defineProperty({}, INSPECT, {
    value: () => redact(validateOnce()),
    configurable: true,
  })

  function validateOnce(): object {
    if (!env) {
      env = cleanEnv(getSource(), specs, options)
      // A proxy may call itself frozen only if its target is, with the same properties.
      Object.defineProperties(target, Object.getOwnPropertyDescriptors(env))
      Object.freeze(target)
    }
    return env
  }

  function filledTarget(): object {
    validateOnce()
    return target
  }

  /** Exporting or awaiting the env looks at some keys, and is no reason to validate it yet. */
  function isMereGlance(key: string | symbol): boolean {
    if (env || Object.hasOwn(specs, key)) return false
    if (typeof key === 'symbol' || key in target) return true
    const mayBeDerived = options?.derive !== undefined && DERIVABLE_PROBES.includes(key)
    return isProbe(key) && !mayBeDerived
  }

  return new Proxy(target, {
    get: (_, key) => Reflect.get(isMereGlance(key) ? target : validateOnce(), key),
    set: (_, key) => refuseWrite(key),
    has: (_, key) => Reflect.has(filledTarget(), key),
    ownKeys: () => Reflect.ownKeys(filledTarget()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(filledTarget(), key),
    defineProperty: (_, key, property) => Reflect.defineProperty(filledTarget(), key, property),
    deleteProperty: (_, key) => Reflect.deleteProperty(filledTarget(), key),
    isExtensible: () => Reflect.isExtensible(filledTarget()),
    preventExtensions: () => Reflect.preventExtensions(filledTarget()),
  }) as DerivedEnv<S, Derived>
}

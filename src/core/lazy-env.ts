import { cleanEnv } from './clean-env'
import { isProbe } from './middleware/strict-proxy'
import { INSPECT, redact } from './resolve/redact'
import { refuseWrite } from './runtime/properties'
import type { CleanOptions } from './spec/options'
import type { DerivedEnv, Specs } from './spec/types'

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
  const shell = Object.defineProperty({}, INSPECT, {
    value: () => redact(load()),
    configurable: true,
  })

  const load = (): object => {
    if (!env) {
      env = cleanEnv(getSource(), specs, options)
      // A proxy may call itself frozen only if its target is, with the same properties.
      Object.freeze(Object.defineProperties(shell, Object.getOwnPropertyDescriptors(env)))
    }
    return env
  }
  const onShell =
    <Rest extends unknown[], Result>(reflect: (target: object, ...rest: Rest) => Result) =>
    (_: object, ...rest: Rest) => {
      load()
      return reflect(shell, ...rest)
    }
  // Exporting or awaiting the env is not reading it.
  const isGlance = (key: string | symbol) =>
    !env &&
    !Object.hasOwn(specs, key) &&
    (typeof key === 'symbol' ||
      key in shell ||
      (isProbe(key) && !(options?.derive && /^(name|size|length|href)$/.test(key))))

  return new Proxy(shell, {
    get: (_, key) => Reflect.get(isGlance(key) ? shell : load(), key),
    set: (_, key) => refuseWrite(key),
    has: onShell(Reflect.has),
    ownKeys: onShell(Reflect.ownKeys),
    getOwnPropertyDescriptor: onShell(Reflect.getOwnPropertyDescriptor),
    defineProperty: onShell(Reflect.defineProperty),
    deleteProperty: onShell(Reflect.deleteProperty),
    isExtensible: onShell(Reflect.isExtensible),
    preventExtensions: onShell(Reflect.preventExtensions),
  }) as DerivedEnv<S, Derived>
}

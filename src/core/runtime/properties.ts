/** Sets a key as an ordinary property, even if it is `__proto__`. */
export function put<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') target[key] = value
  else
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

/** Throws for a write to the env. */
export function refuseWrite(key: PropertyKey): never {
  throw new TypeError(`Cannot set ${String(key)}: the env is immutable`)
}

/** Defines a property whose setter throws. A frozen data property is silent in sloppy mode. */
export const defineReadOnly = (
  target: object,
  key: string,
  get: () => unknown,
  enumerable?: boolean,
) => Object.defineProperty(target, key, { get, set: () => refuseWrite(key), enumerable })

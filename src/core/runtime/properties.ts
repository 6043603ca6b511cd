/** Sets a key as an ordinary property. Assigning to `__proto__` would replace the prototype. */
export function put<T>(target: Record<string, T>, key: string, value: T): void {
  if (key === '__proto__') {
    const ordinary = { value, enumerable: true, writable: true, configurable: true }
    Object.defineProperty(target, key, ordinary)
  } else {
    target[key] = value
  }
}

/** Throws for a write to the env. */
export function refuseWrite(key: PropertyKey): never {
  throw new TypeError(`Cannot set ${String(key)}: the env is immutable`)
}

/** An accessor for `key` whose setter throws. A frozen data property is silent in sloppy mode. */
export function readOnly(key: string, get: () => unknown, enumerable = false): PropertyDescriptor {
  return { get, set: () => refuseWrite(key), enumerable }
}

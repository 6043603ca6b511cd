// Data that travels on an object without showing in its keys. The keys are registered symbols, so
// one copy of the package reads what another attached.

type Slot = 'failure' | 'fault' | `issue.${string}` | 'origins' | 'provenance' | 'testOnly'

/** Attaches `data` behind a function, where no logger can print it. A frozen target is left alone. */
export function attach<T extends object>(target: T, slot: Slot, data: unknown): T {
  const key = Symbol.for(`envkeel.${slot}`)
  Reflect.defineProperty(target, key, { value: () => data, configurable: true })
  return target
}

/** What `attach` put on `target`. It is not read as a property, since a foreign proxy may throw. */
export function attached<T>(target: unknown, slot: Slot): T | undefined {
  const key = Symbol.for(`envkeel.${slot}`)
  const getData = Object.getOwnPropertyDescriptor(target ?? {}, key)?.value
  return getData?.()
}

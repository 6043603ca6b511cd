/**
 * Data that travels on an object without showing in its keys. The keys are registered symbols, so
 * one copy of the package reads what another attached.
 */
type Slot = 'fault' | `issue.${string}` | 'origins' | 'resolution' | 'testOnly'

const keyOf = (slot: Slot) => Symbol.for(`envkeel.${slot}`)

/** Attaches `data` behind a function, where no logger can print it. A frozen target is left alone. */
export function attach<T extends object>(target: T, slot: Slot, data: unknown): T {
  Reflect.defineProperty(target, keyOf(slot), { value: () => data, configurable: true })
  return target
}

/** What `attach` put on `target`. It is not read as a property, since a foreign proxy may throw. */
export function attached<T>(target: unknown, slot: Slot): T | undefined {
  return Object.getOwnPropertyDescriptor(target ?? {}, keyOf(slot))?.value()
}

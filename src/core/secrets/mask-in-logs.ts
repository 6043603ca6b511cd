import { INSPECT } from '../runtime/globals'
import { redact } from './redact'

function inspectMasked(this: object) {
  return redact(this)
}

/** Makes `console.log` show `env` as `redact` gives it. Returns `env`, or a copy if that is frozen. */
export function maskInLogs<T extends object>(env: T): T {
  // Nothing can be added to what middleware has frozen, but a copy of a plain object serves as well.
  const needsCopy = !Object.isExtensible(env) && !(INSPECT in env) && env.constructor === Object
  const target = needsCopy
    ? Object.defineProperties({}, Object.getOwnPropertyDescriptors(env))
    : env
  Reflect.defineProperty(target, INSPECT, { value: inspectMasked, configurable: true })
  return target as T
}

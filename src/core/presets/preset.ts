import { bool, int, num, type OptionalValidatorSpec, port, str } from '../api'
import type { AnySpec } from '../spec/types'

const OPTIONAL = { default: undefined, emptyAsUnset: true, secret: false }

/** Any text. IDs and addresses are text too: a check of their form could only stop a deploy. */
export const text = () => str(OPTIONAL)

/** One of a set that the platform's documentation closes. */
export const choice = <const T extends string>(...choices: T[]): OptionalValidatorSpec<T> =>
  str({ ...OPTIONAL, choices })

export const flag = () => bool(OPTIONAL)
export const count = () => int(OPTIONAL)
export const amount = () => num(OPTIONAL)
export const tcpPort = () => port(OPTIONAL)

/** For a name such as `URL`, which other programs use for other things. */
export const general = <S extends AnySpec>(spec: S): S => ({ ...spec, _preset: 'general-name' })

/** Marks specs as a platform's. Each keeps its name under a `prefix` and in a group. */
export function preset<S extends Record<string, AnySpec>>(platform: string, specs: S): S {
  const marked = Object.entries(specs).map(([name, spec]) => [
    name,
    { _preset: 'own-name', ...spec, from: name, desc: `Set by ${platform}` },
  ])
  return Object.fromEntries(marked)
}

import { attach, attached } from '../runtime/attachments'
import { globals } from '../runtime/globals'
import type { SpecData } from './types'

/** The three kinds of default. */
export type DefaultKey = 'default' | 'devDefault' | 'testDefault'

/** The kinds of default, the most general first. */
export const DEFAULT_KEYS: readonly DefaultKey[] = ['default', 'devDefault', 'testDefault']

/** Stands in for a default that holds only when the source's `NODE_ENV` is `test`. */
export const markTestOnly = <T>(value: T): T => attach({}, 'testOnly', [value]) as T

/** The value behind `markTestOnly`, alone in an array. */
export const testOnlyValue = (value: unknown) => attached<[unknown]>(value, 'testOnly')

/**
 * A `devDefault` that holds only under test; elsewhere the variable is required. `testDefault`
 * does the same, and can stand beside a `devDefault`.
 */
export const testOnly = <T>(value: T): T =>
  globals.process?.env?.NODE_ENV?.trim() === 'test' ? value : markTestOnly(value)

/** The default that applies under `nodeEnv`, if one does. An `undefined` one counts. */
export function pickDefault(spec: SpecData, nodeEnv: string): [DefaultKey, unknown] | undefined {
  const key =
    nodeEnv === 'test' && 'testDefault' in spec
      ? 'testDefault'
      : nodeEnv && nodeEnv !== 'production' && 'devDefault' in spec
        ? 'devDefault'
        : 'default'
  const marked = testOnlyValue(spec[key])
  if (marked) return nodeEnv === 'test' ? [key, marked[0]] : undefined
  return key in spec ? [key, spec[key]] : undefined
}

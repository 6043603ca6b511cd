import { attach, attached } from '../runtime/attachments'
import { globals } from '../runtime/globals'
import type { SpecData } from './types'

/** The three kinds of default. */
export type DefaultKey = 'default' | 'devDefault' | 'testDefault'

/** The kinds of default, the most general first. */
export const DEFAULT_KEYS: readonly DefaultKey[] = ['default', 'devDefault', 'testDefault']

/** One of a spec's defaults. Its value may be `undefined`, which makes the variable optional. */
export interface Default {
  key: DefaultKey
  value: unknown
}

/** Stands in for a default that holds only when the source's `NODE_ENV` is `test`. */
export const markTestOnly = <T>(value: T): T => attach({}, 'testOnly', [value]) as T

/** The value behind `markTestOnly`, if `candidate` is such a stand-in. */
export function unmarkTestOnly(candidate: unknown): { value: unknown } | undefined {
  const marked = attached<[unknown]>(candidate, 'testOnly')
  return marked ? { value: marked[0] } : undefined
}

/**
 * A `devDefault` that holds only under test; elsewhere the variable is required. `testDefault`
 * does the same, and can stand beside a `devDefault`.
 */
export const testOnly = <T>(value: T): T =>
  globals.process?.env?.NODE_ENV?.trim() === 'test' ? value : markTestOnly(value)

function pickDefaultKey(spec: SpecData, nodeEnv: string): DefaultKey {
  if (nodeEnv === 'test' && 'testDefault' in spec) return 'testDefault'
  const isProduction = nodeEnv === '' || nodeEnv === 'production'
  return !isProduction && 'devDefault' in spec ? 'devDefault' : 'default'
}

/** The default that applies under `nodeEnv`, if one does. */
export function pickDefault(spec: SpecData, nodeEnv: string): Default | undefined {
  const key = pickDefaultKey(spec, nodeEnv)
  if (!(key in spec)) return undefined
  const forTests = unmarkTestOnly(spec[key])
  if (!forTests) return { key, value: spec[key] }
  return nodeEnv === 'test' ? { key, value: forTests.value } : undefined
}

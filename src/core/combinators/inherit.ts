import { DEFAULT_KEYS, markTestOnly, unmarkTestOnly } from '../spec/defaults'
import { badSpec } from '../spec/errors'
import type { Spec, SpecData } from '../spec/types'

const METADATA = [
  'desc',
  'example',
  'docs',
  'from',
  'deprecated',
  'requiredWhen',
  'emptyAsUnset',
  'lenient',
] as const

/** Whether a spec has any kind of default. */
export const hasDefault = (spec: object): boolean => DEFAULT_KEYS.some((key) => key in spec)

/** One secret among the inner specs is enough. It takes all of them to say "not secret". */
function inheritSecrecy(inner: SpecData[]): boolean | undefined {
  if (inner.some(({ secret }) => secret)) return true
  return inner.every(({ secret }) => secret === false) ? false : undefined
}

/** A wrapper's options, over those of the specs inside it. Of those, the first to give one wins. */
export function withMetadata(options: Spec<unknown>, inner: SpecData[]): Partial<SpecData> {
  const inherited: Record<string, unknown> = {}
  for (const key of METADATA) {
    const giver = inner.find((spec) => spec[key] !== undefined)
    if (giver) inherited[key] = giver[key]
  }
  return {
    ...inherited,
    ...options,
    secret: options.secret ?? inheritSecrecy(inner),
    _sensitive: inner.some(({ _sensitive }) => _sensitive),
  }
}

/** The defaults of `spec`, each as `wrap` makes it. One that is `undefined` or `null` stays so. */
export function inheritDefaults(
  spec: SpecData,
  wrap = (value: unknown) => value,
): Partial<SpecData> {
  const inherit = (value: unknown) => {
    const forTests = unmarkTestOnly(value)
    if (forTests) return markTestOnly(wrap(forTests.value))
    return value === undefined || value === null ? value : wrap(value)
  }
  const keys = DEFAULT_KEYS.filter((key) => key in spec)
  return Object.fromEntries(keys.map((key) => [key, inherit(spec[key])]))
}

/** Throws unless `spec` reads one value. */
export function assertSingle(spec: SpecData, where: string): void {
  if (spec._members) throw badSpec('a group is several variables, not one value', where)
}

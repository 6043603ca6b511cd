import { DEFAULT_KEYS, markTestOnly, testOnlyValue } from '../spec/defaults'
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
] as const

/** Whether a spec has any kind of default. */
export const hasDefault = (spec: object): boolean => DEFAULT_KEYS.some((key) => key in spec)

/** A wrapper's options over those of the specs inside it: the first to say a thing wins, but any secret counts. */
export function withMetadata(options: Spec<unknown>, specs: SpecData[]): Partial<SpecData> {
  const said = METADATA.flatMap((key) => {
    const spec = specs.find((inner) => inner[key] !== undefined)
    return spec ? [[key, spec[key]]] : []
  })
  if (specs.some((spec) => spec.secret)) said.push(['secret', true])
  else if (specs.every((spec) => spec.secret === false)) said.push(['secret', false])
  if (specs.some((spec) => spec._sensitive)) said.push(['_sensitive', true])
  const inherited = Object.fromEntries(said)
  return { ...inherited, ...options, secret: options.secret ?? inherited.secret }
}

/** The defaults of `spec`, each as `wrap` makes it. */
export function inheritDefaults(
  spec: SpecData,
  wrap = (value: unknown) => value,
): Partial<SpecData> {
  return Object.fromEntries(
    DEFAULT_KEYS.filter((key) => key in spec).map((key) => {
      const marked = testOnlyValue(spec[key])
      return [
        key,
        marked ? markTestOnly(wrap(marked[0])) : spec[key] == null ? spec[key] : wrap(spec[key]),
      ]
    }),
  )
}

/** Throws unless `spec` reads one value. */
export function assertSingle(spec: SpecData, label: string): void {
  if (spec._members) throw badSpec('a group is several variables, not one value', label)
}

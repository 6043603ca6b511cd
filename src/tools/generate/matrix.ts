import { planVariables } from '../../core/resolve/planned-variables'
import type { Specs } from '../../core/spec/types'
import { writeValue } from '../read-spec/value-text'
import { pairwise } from './pairwise'

/**
 * A few sources that cover every pair of values of the specs' booleans and choices, always the
 * same ones. They set no other variable.
 *
 * @example
 * test.each(envMatrix(specs))('%j', (row) => start(cleanEnv({ ...base, ...row }, specs)))
 */
export function envMatrix<S extends Specs<S>>(
  specs: S,
  { prefix }: { prefix?: string | undefined } = {},
): Record<string, string>[] {
  const textsByName = new Map<string, string[]>()
  for (const { name, spec } of planVariables(specs, prefix)) {
    const values = spec.choices ?? (spec._type === 'bool' ? [true, false] : [])
    const texts = new Set(values.map((value) => writeValue(spec, value)))
    if (texts.size > 0) textsByName.set(name, [...texts])
  }
  const factors = [...textsByName].map(([name, texts]) => ({ name, texts }))
  const rows = pairwise(factors.map(({ texts }) => texts.length))
  return rows.map((levels) => {
    const entries = factors.map(({ name, texts }, index) => [name, texts[levels[index] ?? 0]])
    return Object.fromEntries(entries)
  })
}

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
  const factors = new Map<string, string[]>()
  for (const { name, spec } of planVariables(specs, prefix)) {
    const values = spec.choices ?? (spec._type === 'bool' ? [true, false] : [])
    if (values.length)
      factors.set(name, [...new Set(values.map((value) => writeValue(spec, value)))])
  }
  const entries = [...factors]
  return pairwise(entries.map(([, texts]) => texts.length)).map((row) =>
    Object.fromEntries(
      entries.map(([name, texts], factor) => [name, texts[row[factor] as number] as string]),
    ),
  )
}

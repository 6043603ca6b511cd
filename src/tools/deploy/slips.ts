// Slips in the keys of a mapping, by which variables are lost without a trace.
import type { EnvWarning } from '../../core/spec/options'
import { nearMiss } from '../../core/text/near-miss'
import { type Node, type Pair, placeOf } from './yaml/nodes'

function slipIn({ key, isRepeated }: Pair, fields: string[]): EnvWarning[] {
  const meant = nearMiss(key.text, fields)
  if (meant && meant !== key.text) {
    const message = `${key.text} is no field, so it sets nothing. Did you mean ${meant}?`
    return [{ code: 'near-miss', message, ...placeOf(key) }]
  }
  const message = `${meant} is there twice, and only this one counts`
  return meant && isRepeated ? [{ code: 'repeated-key', message, ...placeOf(key) }] : []
}

/** Warns of each of `fields` that a mapping has twice, or misspelt. */
export function slipsIn(node: Node, fields: string[]): EnvWarning[] {
  const pairs = node.kind === 'table' ? [...node.entries.values()] : []
  return pairs.flatMap((pair) => slipIn(pair, fields))
}

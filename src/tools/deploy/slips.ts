// Slips in a mapping, by which variables are lost without a trace.
import type { EnvWarning } from '../../core/spec/options'
import { nearMiss } from '../../core/text/near-miss'
import { warningOf } from './text-causes'
import type { Cause } from './types'
import { type Node, type Pair, pairsOf, placeOf } from './yaml/nodes'

const SWALLOWED: Cause = {
  code: 'unquoted',
  problem: 'starts with ! or &, so YAML reads a tag or an anchor, and no value. Put it in quotes.',
}

/** Why a value that is written is not there. */
export const causesOfSwallowed = (value: Node): Cause[] =>
  value.kind === 'scalar' && value.isSwallowed ? [SWALLOWED] : []

/** Warns of each such value in a mapping. */
export const swallowedIn = (node: Node | undefined): EnvWarning[] =>
  pairsOf(node).flatMap(({ key, value }) =>
    causesOfSwallowed(value).map((cause) => warningOf(cause, { name: key.text, ...placeOf(key) })),
  )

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
  return pairsOf(node).flatMap((pair) => slipIn(pair, fields))
}

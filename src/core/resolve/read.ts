import { readSource } from '../source/read'
import { isUnset } from '../spec/parse'
import { clientNamesOf, hasGuard } from './client'
import type { Reading, Resolution } from './outcome'
import type { Plan } from './plan'

/**
 * Whether a bundle may have been given no `NODE_ENV` by oversight. A default of `development` would
 * then put a live site into that mode. A call with `shared` or `isServer` has thought of the browser.
 */
function hasLostNodeEnv({ options, nodeEnv }: Resolution): boolean {
  return nodeEnv === '' && !options.shared && options.isServer === undefined
}

/** The names that may be read here. */
function readableNames(plan: Plan, resolution: Resolution): readonly string[] {
  if (!hasGuard(resolution.options)) return plan.names
  const clientNames = clientNamesOf(plan, resolution.options)
  if (resolution.side !== 'browser') return plan.names
  return clientNames.filter((name) => name !== 'NODE_ENV' || !hasLostNodeEnv(resolution))
}

/** Whether this is a browser, which may have none of the variable's names. */
export const isServerOnly = (plan: Plan, resolution: Resolution): boolean =>
  readableNames(plan, resolution).length === 0

function readName(name: string, { spec }: Plan, resolution: Resolution): Reading {
  const raw = readSource(resolution.source, name)
  const isSet = !isUnset(spec, raw, resolution.options.emptyAsUnset)
  return { name, raw, isSet, definitions: resolution.origins?.(name) ?? [] }
}

/** Reads the first name that is set. If none is, the variable goes by the first of all its names. */
function readFirstSet(plan: Plan, resolution: Resolution): Reading {
  let unset: Reading = { name: plan.names[0], raw: undefined, isSet: false, definitions: [] }
  for (const name of readableNames(plan, resolution)) {
    const reading = readName(name, plan, resolution)
    if (reading.isSet) return reading
    if (name === unset.name) unset = reading
  }
  return unset
}

/** Looks a variable up in the source. */
export function readVariable(plan: Plan, resolution: Resolution): Reading {
  const hasOneName = plan.names.length === 1 && !hasGuard(resolution.options)
  return hasOneName ? readName(plan.names[0], plan, resolution) : readFirstSet(plan, resolution)
}

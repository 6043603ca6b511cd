import { isBrowser } from '../runtime/globals'
import { readSource } from '../source/read'
import { badSpec } from '../spec/errors'
import { isUnset } from '../spec/parse'
import type { Reading, Resolution } from './outcome'
import type { Plan } from './plan'

/** The names that may be read here. Under `clientPrefix`, a browser gets only those that have it. */
function readableNames({ names, spec }: Plan, { options }: Resolution): readonly string[] {
  const { clientPrefix } = options
  if (!clientPrefix) return names
  const clientNames = names.filter((name) => name.startsWith(clientPrefix))
  if (spec.secret && clientNames.length > 0) {
    throw badSpec('a secret must not have the client prefix', clientNames[0])
  }
  return isBrowser() ? clientNames : names
}

/** Whether this is a browser, and none of the variable's names has the client prefix. */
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
  const hasOneName = plan.names.length === 1 && !resolution.options.clientPrefix
  return hasOneName ? readName(plan.names[0], plan, resolution) : readFirstSet(plan, resolution)
}

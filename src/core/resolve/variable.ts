import { after, type MaybeAsync } from '../runtime/maybe-async'
import { parseWith } from '../spec/parse'
import { fallBack, runParser, withhold } from './decide'
import type { Outcome, Resolution, Resolved } from './outcome'
import type { Plan } from './plan'
import { isServerOnly, readVariable } from './read'

/** Reads a variable and parses it. If it is not set, `whenUnset` decides. */
export function resolveVariable(
  plan: Plan,
  resolution: Resolution,
  whenUnset = fallBack,
): MaybeAsync<Resolved> {
  const reading = readVariable(plan, resolution)
  const { name, raw, isSet } = reading
  if (isSet && plan.spec.deprecated) resolution.deprecated.push({ plan, reading })

  let pending: MaybeAsync<Outcome>
  if (isSet) {
    pending = runParser(() => parseWith(plan.spec, raw), name, resolution)
  } else if (isServerOnly(plan, resolution)) {
    pending = withhold(name, name === 'NODE_ENV' ? 'missing' : 'server-only', resolution)
  } else {
    pending = whenUnset(plan.spec, name, resolution)
  }
  return after(pending, (outcome) => ({ plan, reading, outcome, members: [] }))
}

import { after, type MaybeAsync } from '../runtime/maybe-async'
import { parseWith } from '../spec/parse'
import { fallBack, runParser, withhold } from './decide'
import { isDefault, type Outcome, type Resolution, type Resolved } from './outcome'
import type { Plan } from './plan'
import { isServerOnly, readVariable } from './read'

/** Gives an invalid variable the outcome of an unset one, if that is a default. */
function excuse(
  resolved: Resolved,
  resolution: Resolution,
  whenUnset: typeof fallBack,
): MaybeAsync<Resolved> {
  const { plan, reading, outcome: refusal } = resolved
  if (refusal.status !== 'invalid') return resolved
  return after(whenUnset(plan.spec, reading.name, resolution), (outcome) =>
    isDefault(outcome) ? { ...resolved, outcome, refusal } : resolved,
  )
}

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
  return after(pending, (outcome) => {
    const resolved = { plan, reading, outcome, members: [] }
    return isSet && plan.spec.lenient ? excuse(resolved, resolution, whenUnset) : resolved
  })
}

import { after, type MaybeAsync } from '../runtime/maybe-async'
import { originsOf } from '../source/origins'
import { isSource, nodeEnvOf } from '../source/read'
import { faultError, faultOf } from '../spec/fault'
import type { CleanOptions } from '../spec/options'
import { sideOf } from './client'
import { applyRequiredWhen } from './conditions'
import { resolveKeys } from './keys'
import { type Resolution, type Resolved, withMembers } from './outcome'
import { planSpecs } from './plan'
import { applyRules } from './rules'
import { gatherValues } from './values'

function recordFailures({ keys, failures, tolerated }: Resolution): void {
  for (const resolved of withMembers(keys)) {
    const { outcome, refusal } = resolved
    const { name } = resolved.reading
    if (outcome.status === 'missing') failures.push({ kind: 'missing', name, resolved })
    if (outcome.status === 'invalid') {
      failures.push({ kind: 'invalid', name, resolved, thrown: outcome.thrown })
    } else if (refusal) {
      // A warning is printed at each start of a running program, and so quotes no value.
      const thrown = faultError({ ...faultOf(refusal.thrown), unquotable: true })
      tolerated.push({ kind: 'invalid', name, resolved: { ...resolved, outcome: refusal }, thrown })
    }
  }
}

function isVariableWithValue({ outcome, refusal, members }: Resolved): boolean {
  const hasValue = 'value' in outcome && outcome.value !== undefined && outcome.value !== null
  return hasValue && !refusal && members.length === 0
}

/** What follows once each key has its outcome: all that looks at more than one. */
function finishResolution(keys: Resolved[], resolution: Resolution): MaybeAsync<Resolution> {
  resolution.keys = keys
  resolution.values = gatherValues(keys)
  // A shortcut for the usual start: where each key has a value, neither step would find anything.
  if (!keys.every(isVariableWithValue)) {
    applyRequiredWhen(keys, resolution)
    recordFailures(resolution)
  }
  const { refine, strict, derive } = resolution.options
  return refine || strict || derive ? after(applyRules(resolution), () => resolution) : resolution
}

/**
 * Turns a source and specs into values and failures. It throws only for a mistake in the call, and
 * returns a promise only if `canWait`.
 */
export function resolveEnv(source: unknown, specs: unknown, given?: object): Resolution
export function resolveEnv(
  source: unknown,
  specs: unknown,
  given: object | undefined,
  mode: { canWait: boolean },
): MaybeAsync<Resolution>
export function resolveEnv(
  source: unknown,
  specs: unknown,
  given?: object,
  { canWait } = { canWait: false },
): MaybeAsync<Resolution> {
  if (!isSource(source)) throw new TypeError('The source must be an object, such as process.env')
  const options: CleanOptions<unknown> = given ?? {}
  const resolution: Resolution = {
    source,
    origins: originsOf(source),
    options,
    nodeEnv: nodeEnvOf(source),
    side: sideOf(options),
    canWait,
    withheldErrors: new WeakSet(),
    keys: [],
    values: {},
    deprecated: [],
    tolerated: [],
    failures: [],
  }
  const plans = planSpecs(specs, options.prefix)
  return after(resolveKeys(plans, resolution), (keys) => finishResolution(keys, resolution))
}

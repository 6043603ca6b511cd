import { all, type MaybeAsync } from '../runtime/maybe-async'
import type { SpecData } from '../spec/types'
import type { Resolution, Resolved } from './outcome'
import type { Plan } from './plan'
import { resolveVariable } from './variable'

/** A group or a schema brings its own way to be resolved, so a bundle without one lacks that code. */
export interface SpecWithResolver extends SpecData {
  _resolveKey?: (plan: Plan, resolution: Resolution) => MaybeAsync<Resolved>
}

/** Resolves the keys, all at the same time. */
export function resolveKeys(plans: Plan[], resolution: Resolution): MaybeAsync<Resolved[]> {
  const resolved = plans.map((plan) => {
    const spec: SpecWithResolver = plan.spec
    const resolveKey = spec._resolveKey ?? resolveVariable
    return resolveKey(plan, resolution)
  })
  return all(resolved)
}

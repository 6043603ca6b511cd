import { after, type MaybeAsync } from '../runtime/maybe-async'
import { pickDefault } from '../spec/defaults'
import { faultOf } from '../spec/fault'
import { parseWith } from '../spec/parse'
import type { SpecData } from '../spec/types'
import { fallBack, runParser } from './decide'
import type { Outcome, Resolution, Resolved } from './outcome'
import type { Plan } from './plan'
import { resolveVariable } from './variable'

/** The outcome of an unset variable: the spec's default, or else what the schema makes of `undefined`. */
function askSchema(spec: SpecData, name: string, resolution: Resolution): MaybeAsync<Outcome> {
  const hasOwnDefault = pickDefault(spec, resolution.nodeEnv)?.value !== undefined
  if (hasOwnDefault) return fallBack(spec, name, resolution)

  const answer = runParser(() => parseWith(spec, undefined), name, resolution)
  return after(answer, (outcome): MaybeAsync<Outcome> => {
    if (outcome.status === 'parsed') return { status: 'default', value: outcome.value }
    // If a `transform` or a `refine` had an input to fail on, the schema did have a default.
    const hasLaterStepFailed = outcome.status === 'invalid' && 'input' in faultOf(outcome.thrown)
    return hasLaterStepFailed ? outcome : fallBack(spec, name, resolution)
  })
}

/** Resolves a variable whose schema may have a default of its own. */
export function resolveBySchema(plan: Plan, resolution: Resolution): MaybeAsync<Resolved> {
  return resolveVariable(plan, resolution, askSchema)
}

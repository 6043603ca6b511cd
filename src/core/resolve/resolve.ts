import { originsOf } from '#platform'
import { after, type MaybeAsync } from '../runtime/maybe-async'
import { nodeEnvOf } from '../source/read'
import type { CleanOptions } from '../spec/options'
import { planFields, type Resolution } from './field'
import { applyRules } from './rules'
import { resolveFields } from './values'

/**
 * The one resolver: turns a source and specs into values and errors. It throws only for a mistake
 * in the call, and returns a promise only if `canWait`.
 */
export function resolve(
  source: unknown,
  specs: unknown,
  given?: object | null,
  canWait = false,
): MaybeAsync<Resolution> {
  if (Object(source) !== source)
    throw new TypeError('The source must be an object, such as process.env')
  const options: CleanOptions<unknown> = given ?? {}
  const run: Resolution = {
    source,
    options,
    origins: originsOf(source),
    nodeEnv: nodeEnvOf(source),
    canWait,
    fields: [],
    env: {},
    errors: {},
  }
  const values = resolveFields(planFields(specs, options.prefix), run.env, run)
  return after(
    after(values, () => applyRules(run)),
    () => run,
  )
}

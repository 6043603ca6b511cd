// The ways to an outcome, which variables, schemas and groups share.
import { after, isPromise, type MaybeAsync } from '../runtime/maybe-async'
import { isInPhase } from '../runtime/phase'
import { pickDefault } from '../spec/defaults'
import { notAwaited, type WithheldReason, withheldError } from '../spec/errors'
import type { SpecData } from '../spec/types'
import { isClientName } from './client'
import type { Outcome, Resolution } from './outcome'

function awaitParser(result: Promise<unknown>, name: string, { canWait }: Resolution) {
  const outcome = result.then(
    (value): Outcome => ({ status: 'parsed', value }),
    (thrown): Outcome => ({ status: 'invalid', thrown }),
  )
  if (!canWait) throw notAwaited(name)
  return outcome
}

/** The outcome of a parser: what it returns, or what it throws. `name` is its variable. */
export function runParser(
  parse: () => unknown,
  name: string,
  resolution: Resolution,
): MaybeAsync<Outcome> {
  let value: unknown
  try {
    value = parse()
  } catch (thrown) {
    return { status: 'invalid', thrown }
  }
  return isPromise(value) ? awaitParser(value, name, resolution) : { status: 'parsed', value }
}

/** Leaves a key without a value. Each read of it gets an error of its own, with that read's stack. */
export function withhold(name: string, reason: WithheldReason, resolution: Resolution): Outcome {
  function makeError(): Error {
    const error = withheldError(name, reason)
    resolution.withheldErrors.add(error)
    return error
  }
  return { status: 'withheld', makeError }
}

/** The outcome of a key that needs a value, and has none. */
export function missingOutcome(name: string, resolution: Resolution): Outcome {
  const { options, side } = resolution
  // A test of a page may read the server's variables, but need not have them.
  const isBesideTheTest =
    side === 'simulated' && (name === 'NODE_ENV' || !isClientName(name, options))
  const isExcused = options.allowMissing || isBesideTheTest || isInPhase('build')
  return isExcused ? withhold(name, 'missing', resolution) : { status: 'missing' }
}

/** The outcome of a key that is not set: its default, if it has one. */
export function fallBack(
  spec: SpecData,
  name: string,
  resolution: Resolution,
): MaybeAsync<Outcome> {
  const fallback = pickDefault(spec, resolution.nodeEnv)
  if (!fallback) return spec.requiredWhen ? { status: 'unset' } : missingOutcome(name, resolution)

  const { key, value } = fallback
  const transformDefault = spec._finish
  if (!transformDefault || value === undefined || value === null) return { status: key, value }
  const transformed = runParser(() => transformDefault(value), name, resolution)
  return after(transformed, (outcome): Outcome => {
    return outcome.status === 'parsed' ? { status: key, value: outcome.value } : outcome
  })
}

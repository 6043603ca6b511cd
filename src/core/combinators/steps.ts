import { after, attempt } from '../runtime/maybe-async'
import { unmarkTestOnly } from '../spec/defaults'
import { badSpec } from '../spec/errors'
import { faultError, faultOf } from '../spec/fault'
import { assertSpec, parseWith } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, SpecData } from '../spec/types'
import type { Like, Parsed } from './types'

/** A function that follows a parser, and gets its result. */
type Step = (value: never) => unknown

function assertStep(step: unknown, where: string): void {
  if (typeof step !== 'function') throw badSpec('pass a function after the spec', where)
}

/** Runs a step on a value that is there. The value goes with what it throws, to be masked there. */
function runStep(step: Step, value: unknown): unknown {
  if (value === undefined) return value
  return attempt(
    () => step(value as never),
    (thrown) => {
      throw faultError({ ...faultOf(thrown), input: value })
    },
  )
}

const withStep = (spec: SpecData, step: Step): SpecData => ({
  ...spec,
  _parse: (raw) => after(parseWith(spec, raw), (value) => runStep(step, value)),
})

/** Lets the variable be unset, and then gives `undefined`. A default that it has still applies. */
export function optional<S extends AnySpec>(spec: S): OptionalValidatorSpec<Parsed<S>> {
  assertSpec(spec, 'optional()')
  const optionalSpec: SpecData = { default: undefined, ...spec }
  // Outside tests, `testOnly` would make the variable required again.
  const forTests = unmarkTestOnly(spec.devDefault)
  if (forTests) {
    optionalSpec.devDefault = spec.default
    optionalSpec.testDefault = forTests.value
  }
  return optionalSpec as OptionalValidatorSpec<Parsed<S>>
}

/** Maps the parsed value, and the defaults too. `map` may be async, and never gets `undefined`. */
export function transform<S extends AnySpec, T>(
  spec: S,
  map: (value: Exclude<Parsed<S>, undefined>) => T,
): Like<S, Awaited<T> | (unknown extends Parsed<S> ? never : Extract<Parsed<S>, undefined>)> {
  assertSpec(spec, 'transform()')
  assertStep(map, 'transform()')
  const mapDefault = (value: unknown) => {
    const mappedSoFar = spec._finish ? spec._finish(value) : value
    return after(mappedSoFar, (inner) => runStep(map, inner))
  }
  return { ...withStep(spec, map), _finish: mapDefault } as never
}

/** Refuses a parsed value for which `test` is false. `test` may be async. Defaults are not tested. */
export function refine<S extends AnySpec, T extends Parsed<S>>(
  spec: S,
  test: (value: Parsed<S>) => value is T,
  message?: string,
): Like<S, T>
export function refine<S extends AnySpec>(
  spec: S,
  test: (value: Exclude<Parsed<S>, undefined>) => boolean | Promise<boolean>,
  message?: string,
): Like<S, Parsed<S>>
export function refine(spec: AnySpec, test: Step, message = 'it does not pass its check'): AnySpec {
  assertSpec(spec, 'refine()')
  assertStep(test, 'refine()')
  return withStep(spec, (value) =>
    after(test(value), (hasPassed) => {
      if (!hasPassed) throw faultError({ text: String(message) })
      return value
    }),
  )
}

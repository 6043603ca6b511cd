import { after, attempt } from '../runtime/maybe-async'
import { testOnlyValue } from '../spec/defaults'
import { badSpec } from '../spec/errors'
import { faultOf, refuse } from '../spec/fault'
import { assertSpec, parseWith } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, SpecData } from '../spec/types'
import type { Like, Parsed } from './types'

type Step = (value: never) => unknown

/** Runs a user's function on a value that is there, and notes the value on whatever it throws. */
const runStep = (step: Step, value: unknown) =>
  value === undefined
    ? value
    : attempt(
        () => step(value as never),
        (thrown) => {
          throw refuse({ ...faultOf(thrown), input: value })
        },
      )

function addStep(spec: AnySpec, step: Step, label: string, given: unknown): SpecData {
  assertSpec(spec, label)
  if (typeof given !== 'function') throw badSpec('pass a function after the spec', label)
  return { ...spec, _parse: (raw) => after(parseWith(spec, raw), (value) => runStep(step, value)) }
}

/** Lets the variable be unset, and then gives `undefined`. A default that it has still applies. */
export function optional<S extends AnySpec>(spec: S): OptionalValidatorSpec<Parsed<S>> {
  assertSpec(spec, 'optional()')
  const marked = testOnlyValue(spec.devDefault)
  return {
    default: undefined,
    ...spec,
    ...(marked && { devDefault: spec.default, testDefault: marked[0] }),
  } as OptionalValidatorSpec<Parsed<S>>
}

/** Maps the parsed value, and the defaults too. `map` may be async, and never gets `undefined`. */
export function transform<S extends AnySpec, T>(
  spec: S,
  map: (value: Exclude<Parsed<S>, undefined>) => T,
): Like<S, Awaited<T> | (unknown extends Parsed<S> ? never : Extract<Parsed<S>, undefined>)> {
  const stepped = addStep(spec, map, 'transform()', map)
  const finish = (value: unknown) => (stepped._finish ? stepped._finish(value) : value)
  const _finish = (value: unknown) => after(finish(value), (inner) => runStep(map, inner))
  return { ...stepped, _finish } as never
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
  const step = (value: never) =>
    after(test(value), (passed) => {
      if (!passed) throw refuse({ text: String(message) })
      return value
    })
  return addStep(spec, step, 'refine()', test)
}

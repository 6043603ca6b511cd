import { after, all, isPromise, type MaybeAsync } from '../runtime/maybe-async'
import { put } from '../runtime/properties'
import { pickDefault } from '../spec/defaults'
import { badSpec } from '../spec/errors'
import { parseWith } from '../spec/parse'
import { type Env, type Field, isWithheld, type Resolution, withhold } from './field'
import { readVariable } from './read'

/** A spec that resolves its own field, as a group does. */
export interface Resolving {
  _resolve?(field: Field, run: Resolution): MaybeAsync<unknown>
}

/** Passes on the result of a user's function, unless it is a promise that nobody will await. */
export function settled<T>(result: MaybeAsync<T>, label: string, run: Resolution): MaybeAsync<T> {
  if (run.canWait || !isPromise(result)) return result
  throw badSpec('it is async, so use cleanEnvAsync', label)
}

/** Stores what `work` returns as the field's value, or what it throws as the field's failure. */
export function compute(field: Field, run: Resolution, work: () => unknown): MaybeAsync<unknown> {
  const fail = (thrown: unknown) => {
    field.state = isWithheld(thrown, run) ? 'withheld' : 'invalid'
    field.thrown = thrown
    field.value = undefined
  }
  try {
    field.value = work()
  } catch (thrown) {
    fail(thrown)
  }
  const keep = (value: unknown) => {
    field.value = value
  }
  return isPromise(field.value) && settled(field.value.then(keep, fail), field.name, run)
}

/** Gives an unset field its default, if it has one. */
export function fallBack(field: Field, run: Resolution): MaybeAsync<unknown> {
  const { spec } = field
  const { key, value } = pickDefault(spec, run.nodeEnv) ?? {}
  field.state = key ?? (spec.requiredWhen ? 'unset' : 'missing')
  field.value = value
  return spec._finish && value != null && compute(field, run, () => spec._finish?.(value))
}

/** Gives a variable its value or its failure. */
function resolveVariable(field: Field, run: Resolution): MaybeAsync<unknown> {
  readVariable(field, run)
  if (field.state === 'set') return compute(field, run, () => parseWith(field.spec, field.raw))
  return field.state ?? fallBack(field, run)
}

/** Puts a field's outcome in the object that holds it. */
export function publish(field: Field, env: Env, run: Resolution): void {
  field.siblings = env
  if (field.state === 'missing' && run.options.allowMissing) withhold(field, 'is not set')
  if (field.state === 'withheld') {
    Object.defineProperty(env, field.key, {
      enumerable: false,
      get() {
        throw field.thrown
      },
    })
  } else if (field.state !== 'invalid') put(env, field.key, field.value)
}

/** Resolves the fields, all at the same time, and gathers their values in `env`. */
export function resolveFields(fields: Field[], env: Env, run: Resolution): MaybeAsync<void> {
  const outcomes = fields.map((field) => {
    run.fields.push(field)
    return ((field.spec as Resolving)._resolve ?? resolveVariable)(field, run)
  })
  return after(all(outcomes), () => {
    for (const field of fields) publish(field, env, run)
  })
}

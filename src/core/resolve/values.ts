import { put } from '../runtime/properties'
import { type Resolved, type Values, valueIn } from './outcome'

function throwOnRead(values: Values, key: string, makeError: () => Error): void {
  const get = () => {
    throw makeError()
  }
  Object.defineProperty(values, key, { get, enumerable: false })
}

/** Puts a key's value in `values`. An invalid key is left out, and a withheld one throws when read. */
export function storeValue(values: Values, { plan, outcome }: Resolved): void {
  if (outcome.status === 'withheld') throwOnRead(values, plan.key, outcome.makeError)
  else if (outcome.status !== 'invalid') put(values, plan.key, valueIn(outcome))
}

/** The values of some keys, as one plain object. */
export function gatherValues(keys: Resolved[]): Values {
  const values: Values = {}
  for (const resolved of keys) storeValue(values, resolved)
  return values
}

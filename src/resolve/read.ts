import { definitionsOf, placeOf } from '../platform/server'
import { printWarning } from '../reporters/warning'
import { isBrowser } from '../runtime'
import { readSource } from '../source/read'
import { badSpec } from '../spec/errors'
import { isUnset } from '../spec/parse'
import { type Field, type Resolution, withhold } from './field'

/** Finds a variable's raw value, under the first of its names that is set. */
export function readVariable(field: Field, { source, options }: Resolution): void {
  const { clientPrefix, onWarning = printWarning } = options
  let { spec, names } = field
  if (clientPrefix) {
    const exposed = names.filter((name) => name.startsWith(clientPrefix))
    if (spec.secret && exposed[0])
      throw badSpec(`a secret must not have the client prefix`, exposed[0])
    if (isBrowser()) names = exposed
    if (!names[0]) withhold(field, `is server-only: it lacks the client prefix ${clientPrefix}`)
  }

  const setName = names.find(
    (name) => !isUnset(spec, readSource(source, name), options.emptyAsUnset),
  )
  const name = setName ?? field.name
  field.name = name
  field.raw = readSource(source, name)
  field.definitions = definitionsOf(source, name)
  if (setName === undefined) return
  field.state = 'set'
  if (spec.deprecated) {
    const message = `${name} is deprecated${spec.deprecated === true ? '' : `: ${spec.deprecated}`}`
    onWarning({ code: 'deprecated', message, name, ...placeOf(field.definitions) })
  }
}

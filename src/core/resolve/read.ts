import { placeOf, printWarning } from '#platform'
import { isBrowser } from '../runtime/globals'
import { readSource } from '../source/read'
import { badSpec } from '../spec/errors'
import { isUnset } from '../spec/parse'
import { type Field, type Resolution, withhold } from './field'

/** The names that may be read here: in a browser, only those with the client prefix. */
function readableNames(field: Field, clientPrefix: string): string[] {
  const exposed = field.names.filter((name) => name.startsWith(clientPrefix))
  if (field.spec.secret && exposed[0])
    throw badSpec('a secret must not have the client prefix', exposed[0])
  if (!isBrowser()) return field.names
  if (!exposed[0]) withhold(field, 'is server-only: it lacks the client prefix')
  return exposed
}

function warnOfDeprecation(
  { name, spec: { deprecated }, definitions }: Field,
  { options }: Resolution,
): void {
  const message = `${name} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`
  const { onWarning = printWarning } = options
  onWarning({ code: 'deprecated', message, name, ...placeOf(definitions) })
}

/** Finds a variable's raw value, under the first of its names that is set. */
export function readVariable(field: Field, run: Resolution): void {
  const { clientPrefix, emptyAsUnset } = run.options
  for (const name of clientPrefix ? readableNames(field, clientPrefix) : field.names) {
    const raw = readSource(run.source, name)
    if (!isUnset(field.spec, raw, emptyAsUnset)) field.state = 'set'
    else if (name !== field.name) continue
    field.name = name
    field.raw = raw
    field.definitions = run.origins?.(name)
    if (field.state) break
  }
  if (field.state === 'set' && field.spec.deprecated) warnOfDeprecation(field, run)
}

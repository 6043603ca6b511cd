import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import { groupBy } from '../collections'
import type { Unjudged } from './types'

function warningOf(variable: Unjudged): EnvWarning {
  const { name, code, cause } = variable
  const message =
    code === 'unresolved'
      ? `${name} counts as set, and is not judged: ${cause}. check --resolve judges it`
      : `${name} is unknown, and is not judged: ${cause}`
  return { code, message, name, ...fileAndLine(variable) }
}

function jointWarningOf(variables: Unjudged[]): EnvWarning {
  const [first] = variables as [Unjudged]
  if (variables.length === 1) return warningOf(first)
  const names = variables.map(({ name }) => name).join(', ')
  const message = `Each of ${names} has a default, but is unknown: ${first.cause}`
  return { code: first.code, message, ...fileAndLine(first) }
}

/** Says why variables were not judged. Those that may well be left unset share a warning, as they can be many. */
export function unjudgedWarnings(variables: Unjudged[]): EnvWarning[] {
  const optional = variables.filter(({ mayBeUnset }) => mayBeUnset)
  return [
    ...variables.filter(({ mayBeUnset }) => !mayBeUnset).map(warningOf),
    ...[...groupBy(optional, ({ cause }) => cause).values()].map(jointWarningOf),
  ]
}

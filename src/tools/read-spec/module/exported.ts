import { isRecord } from '../../project/files'
import type { Declaration } from '../types'

const isSpec = (value: unknown) => isRecord(value) && '_parse' in value && !('~standard' in value)

/** The specs that a module exports and no call of its own has declared. */
export function exportedSpecs(exports: unknown, calls: Declaration[]): Declaration[] {
  if (!isRecord(exports)) return []
  const holders = [{ ...exports }, isRecord(exports.default) ? { ...exports.default } : {}]
  const candidates = [
    ...holders.flatMap(({ specs, schema }) => [specs, schema]),
    holders[0]?.default,
    exports,
  ]
  const specs = candidates
    .filter(isRecord)
    .find((candidate) => Object.values(candidate).some(isSpec))
  const declared = new Set(calls.flatMap((call) => Object.keys(call.specs)))
  // Beside a call, a module's loose exports are parts of that call's specs.
  if (!specs || (specs === exports && calls.length)) return []
  const rest = Object.entries(specs).filter(([key]) => !declared.has(key))
  return rest.length ? [{ specs: Object.fromEntries(rest), options: {} }] : []
}

import { isRecord } from '../../project/files'
import type { Declaration } from '../types'

/** Some versions of Zod have a `_parse` too. */
const isSpec = (value: unknown) => isRecord(value) && '_parse' in value && !('~standard' in value)

const holdsSpecs = (value: unknown): value is object =>
  isRecord(value) && Object.values(value).some(isSpec)

/**
 * A copy of what can be read. An env throws for an undeclared name, and so does an export that is
 * handed on from a module that has failed.
 */
function readable(object: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.keys(object).flatMap((key) => {
    try {
      return [[key, object[key]]]
    } catch {
      return []
    }
  })
  return Object.fromEntries(entries)
}

/** The specs that a module exports and no call of its own has declared, if there are any. */
export function exportedSpecs(exports: unknown, calls: Declaration[]): object | undefined {
  if (!isRecord(exports)) return undefined
  const named = readable(exports)
  const inDefault = isRecord(named.default) ? readable(named.default) : {}
  const candidates = [named.specs, named.schema, inDefault.specs, inDefault.schema, named.default]
  const specs = [...candidates, named].find(holdsSpecs)
  // Beside a call, a module's loose exports are parts of that call's specs.
  if (!specs || (specs === named && calls.length > 0)) return undefined

  const declared = new Set(calls.flatMap((call) => Object.keys(call.specs)))
  const undeclared = Object.entries(specs).filter(([key]) => !declared.has(key))
  return undeclared.length > 0 ? Object.fromEntries(undeclared) : undefined
}

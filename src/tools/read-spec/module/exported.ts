import { isRecord } from '../../project/files'
import type { Declaration } from '../types'

/** Some versions of Zod have a `_parse` too. */
const isSpec = (value: unknown) => isRecord(value) && '_parse' in value && !('~standard' in value)

const holdsSpecs = (value: unknown): value is object =>
  isRecord(value) && Object.values(value).some(isSpec)

/** The specs that a module exports and no call of its own has declared, if there are any. */
export function exportedSpecs(exports: unknown, calls: Declaration[]): object | undefined {
  if (!isRecord(exports)) return undefined
  // An export may be an env, on which reading an undeclared name throws. A copy allows it.
  const named = { ...exports }
  const inDefault = isRecord(named.default) ? { ...named.default } : {}
  const candidates = [named.specs, named.schema, inDefault.specs, inDefault.schema, named.default]
  const specs = [...candidates, exports].find(holdsSpecs)
  // Beside a call, a module's loose exports are parts of that call's specs.
  if (!specs || (specs === exports && calls.length > 0)) return undefined

  const declared = new Set(calls.flatMap((call) => Object.keys(call.specs)))
  const undeclared = Object.entries(specs).filter(([key]) => !declared.has(key))
  return undeclared.length > 0 ? Object.fromEntries(undeclared) : undefined
}

import { badSpec } from '../spec/errors'
import { assertSpec } from '../spec/parse'
import type { SpecData } from '../spec/types'

/** One name or more. */
export type Names = [string, ...string[]]

/** What one key of the specs will read. It follows from the specs alone, without any source. */
export interface Plan {
  key: string
  /** The keys of the groups around it and its own, with dots between. */
  path: string
  spec: SpecData
  /** The prefix in force where it stands. */
  prefix: string
  /** The names that a variable goes by. The first that is set wins. */
  names: Names
}

/** Whether a key holds further keys, as opposed to reading one variable. */
export function isGroup({ spec }: Plan): boolean {
  return spec._members !== undefined
}

/** Checks the specs, and works out which variable each one reads. */
export function planSpecs(specs: unknown, prefix = ''): Plan[] {
  if (typeof specs !== 'object' || specs === null) throw badSpec('specs must be an object')
  return Object.keys(specs).map((key) => {
    const spec: unknown = Reflect.get(specs, key)
    assertSpec(spec, key)
    const names = [spec.from ?? prefix + key].flat() as Names
    return { key, path: key, spec, prefix, names }
  })
}

import { resolveGroup } from '../resolve/group'
import type { SpecWithResolver } from '../resolve/keys'
import type { Output, RequiredValidatorSpec, Specs } from '../spec/types'
import { specEntries } from './select'

/** The options of `group`. */
export interface GroupOptions {
  /** Goes in front of each name, exactly as written. By default, the group's key and `_`. */
  prefix?: string | undefined
  /** What the group is for. */
  desc?: string | undefined
  /** Whether every member is secret, unless it says otherwise. */
  secret?: boolean | undefined
}

/** Nests variables in the result: `db: group({ poolSize: int() })` reads `DB_POOL_SIZE`. */
export function group<S extends Specs<S>>(
  specs: S,
  options?: GroupOptions,
): RequiredValidatorSpec<{ readonly [K in keyof S]: Output<S[K]> }> {
  const spec: SpecWithResolver = {
    ...options,
    _type: 'group',
    _members: Object.fromEntries(specEntries(specs, 'group()')),
    // The resolver passes the members' values here, for `transform` and `refine` to build on.
    _parse: (values) => values,
    _resolveKey: resolveGroup,
  }
  return spec as never
}

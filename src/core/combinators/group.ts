import { remember } from '#platform'
import { strictProxyMiddleware } from '../middleware/strict-proxy'
import {
  type Env,
  type Field,
  hasFailed,
  isSecret,
  planFields,
  type Resolution,
} from '../resolve/field'
import { compute, fallBack, type Resolving, resolveFields } from '../resolve/values'
import { isBrowser } from '../runtime/globals'
import { after } from '../runtime/maybe-async'
import { pickDefault } from '../spec/defaults'
import type { Output, RequiredValidatorSpec, SpecData, Specs } from '../spec/types'
import { constantCase } from '../text/constant-case'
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

/** The fields of a group's members. */
export function planMembers({ spec, key, path, prefix }: Field): Field[] {
  const members = planFields(
    spec._members,
    prefix + (spec.prefix ?? `${constantCase(key)}_`),
    constantCase,
  )
  for (const member of members) {
    member.path = `${path}.${member.key}`
    member.spec = { ...member.spec, secret: member.spec.secret ?? spec.secret }
  }
  return members
}

/** The variables under a resolved field. */
export const leavesUnder = (field: Field): Field[] => field.members?.flatMap(leavesUnder) ?? [field]

/** A template leaves every member blank, which is no sign that the group is wanted. */
const isSet = ({ raw }: Field) => `${raw ?? ''}`.trim() !== ''

function resolveGroup(field: Field, run: Resolution): unknown {
  const { spec } = field
  const members = planMembers(field)
  const values: Env = {}
  field.members = members
  field.names = []

  return after(resolveFields(members, values, run), () => {
    const leaves = leavesUnder(field)
    const isServerOnly =
      run.options.clientPrefix && isBrowser() && leaves.some(({ state }) => state === 'withheld')
    field.name = leaves.map(({ name }) => name).join(', ')
    field.spec = { ...spec, secret: leaves.some(isSecret) }

    if (
      (pickDefault(spec, run.nodeEnv) || spec.requiredWhen) &&
      !isServerOnly &&
      !leaves.some(isSet)
    ) {
      // An optional group that nobody set: its members are not missing, and not there at all.
      const drop = (member: Field) => {
        Object.assign(member, { state: 'unset', value: undefined, siblings: undefined })
        member.members?.forEach(drop)
      }
      members.forEach(drop)
      return fallBack(field, run)
    }
    field.state = 'set'
    // The members' errors tell the story: the group's own steps would only trip over the gaps.
    if (members.some((member) => hasFailed(member) || member.isPartial)) {
      field.isPartial = true
      field.value = remember(values, run, values)
      return undefined
    }
    const frozen = Object.freeze(remember(strictProxyMiddleware(values, {}), run, values))
    return compute(field, run, () => spec._parse(frozen))
  })
}

/** Nests variables in the result: `db: group({ poolSize: int() })` reads `DB_POOL_SIZE`. */
export function group<S extends Specs<S>>(
  specs: S,
  options?: GroupOptions,
): RequiredValidatorSpec<{ readonly [K in keyof S]: Output<S[K]> }> {
  const spec: SpecData & Resolving = {
    ...options,
    _type: 'group',
    _members: Object.fromEntries(specEntries(specs, 'group()')),
    _parse: (values) => values,
    _resolve: resolveGroup,
  }
  return spec as never
}

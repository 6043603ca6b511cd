import { attachProvenance } from '../middleware/attach-provenance'
import { strictProxyMiddleware } from '../middleware/strict-proxy'
import { after, type MaybeAsync } from '../runtime/maybe-async'
import { pickDefault } from '../spec/defaults'
import type { SpecData } from '../spec/types'
import { constantCase } from '../text/constant-case'
import { fallBack, runParser } from './decide'
import { resolveKeys } from './keys'
import { hasFailed, type Outcome, type Resolution, type Resolved, variablesIn } from './outcome'
import type { Names, Plan } from './plan'
import { gatherValues } from './values'

/** Works out which variable each member of a group reads. */
export function planMembers(group: Plan): Plan[] {
  const prefix = group.prefix + (group.spec.prefix ?? `${constantCase(group.key)}_`)
  return Object.entries(group.spec._members ?? {}).map(([key, spec]) => ({
    key,
    path: `${group.path}.${key}`,
    spec: { ...spec, secret: spec.secret ?? group.spec.secret },
    prefix,
    names: [spec.from ?? prefix + constantCase(key)].flat() as Names,
  }))
}

/** A template leaves every member blank, which is no sign that the group is wanted. */
const isFilledIn = ({ reading }: Resolved) => String(reading.raw ?? '').trim() !== ''

const isWithheld = ({ outcome }: Resolved) => outcome.status === 'withheld'

/** Whether a group is optional, and nobody has set any of its variables. */
function isLeftOut(spec: SpecData, variables: Resolved[], resolution: Resolution): boolean {
  const isOptional = pickDefault(spec, resolution.nodeEnv) || spec.requiredWhen
  // A browser cannot see the server's variables, and so cannot tell that they are unset.
  const isServerOnly = resolution.side === 'browser' && variables.some(isWithheld)
  return Boolean(isOptional) && !isServerOnly && !variables.some(isFilledIn)
}

/** A member of a group that is left out: it has no value, and is not missing either. */
function asLeftOut(member: Resolved): Resolved {
  return { ...member, outcome: { status: 'unset' }, members: member.members.map(asLeftOut) }
}

const isUnusable = ({ outcome }: Resolved) => hasFailed(outcome) || outcome.status === 'incomplete'

/** The members' values as one frozen, strict object, after any `transform` or `refine` of the group. */
function assemble(
  spec: SpecData,
  name: string,
  members: Resolved[],
  resolution: Resolution,
): MaybeAsync<Outcome> {
  const values = attachProvenance(gatherValues(members), resolution, members)
  // The members' own failures tell the story. A `transform` would only trip over the gaps.
  if (members.some(isUnusable)) return { status: 'incomplete', value: values }
  const frozen = Object.freeze(strictProxyMiddleware(values, {}))
  return runParser(() => spec._parse(frozen), name, resolution)
}

function joinMembers(
  plan: Plan,
  members: Resolved[],
  resolution: Resolution,
): MaybeAsync<Resolved> {
  const variables = variablesIn(members)
  const name = variables.map(({ reading }) => reading.name).join(', ')
  const isSet = !isLeftOut(plan.spec, variables, resolution)
  const pending = isSet
    ? assemble(plan.spec, name, members, resolution)
    : fallBack(plan.spec, name, resolution)
  return after(pending, (outcome) => ({
    plan,
    reading: { name, raw: undefined, isSet, definitions: [] },
    outcome,
    members: isSet ? members : members.map(asLeftOut),
  }))
}

/** Resolves a group's members, and makes its outcome from theirs. */
export function resolveGroup(plan: Plan, resolution: Resolution): MaybeAsync<Resolved> {
  const members = resolveKeys(planMembers(plan), resolution)
  return after(members, (resolved) => joinMembers(plan, resolved, resolution))
}

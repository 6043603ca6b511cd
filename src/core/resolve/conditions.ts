import { missingOutcome } from './decide'
import {
  hasFailed,
  isDefault,
  type Outcome,
  type Resolution,
  type Resolved,
  type Values,
  withMembers,
} from './outcome'
import { gatherValues, storeValue } from './values'

function isOptionalAndEmpty(outcome: Outcome): boolean {
  if (isDefault(outcome)) return outcome.value === undefined || outcome.value === null
  return outcome.status === 'unset'
}

const leavesGap = ({ outcome }: Resolved) => hasFailed(outcome) || outcome.status === 'withheld'

/** Asks a key's `requiredWhen`. What that throws is a failure, unless a gap in the values explains it. */
function isRequired({ plan, reading }: Resolved, values: Values, resolution: Resolution): boolean {
  try {
    return Boolean(plan.spec.requiredWhen?.(values))
  } catch (thrown) {
    const hasGaps = withMembers(resolution.keys).some(leavesGap)
    if (!hasGaps) resolution.failures.push({ kind: 'complaint', name: reading.name, thrown })
    return false
  }
}

/** Makes missing each key without a value whose `requiredWhen` says so. In a group, that also sees its siblings. */
export function applyRequiredWhen(siblings: Resolved[], resolution: Resolution): void {
  const isTopLevel = siblings === resolution.keys
  for (const resolved of siblings) {
    const { plan, reading, outcome, members } = resolved
    if (plan.spec.requiredWhen && isOptionalAndEmpty(outcome)) {
      const values = isTopLevel
        ? resolution.values
        : { ...resolution.values, ...gatherValues(siblings) }
      if (isRequired(resolved, values, resolution)) {
        resolved.outcome = resolved.refusal ?? missingOutcome(reading.name, resolution)
        if (isTopLevel) storeValue(resolution.values, resolved)
      }
    }
    if (reading.isSet && members.length > 0) applyRequiredWhen(members, resolution)
  }
}

// A check cannot see every value: some are in a secret manager, and some only in a cluster. Such a
// variable is withheld, as a missing one is under `allowMissing`. So no parser sees it, and a rule
// that reads it is passed over.
import { withhold } from '../../core/resolve/decide'
import type { SpecWithResolver } from '../../core/resolve/keys'
import {
  type Reading,
  type Resolution,
  type Resolved,
  variablesIn,
} from '../../core/resolve/outcome'
import type { Plan } from '../../core/resolve/plan'
import { readVariable } from '../../core/resolve/read'
import { resolveVariable } from '../../core/resolve/variable'
import { after } from '../../core/runtime/maybe-async'
import type { SpecData } from '../../core/spec/types'
import { fileAndLine } from '../../core/text/place'
import type { Supply, Unjudged, Unknown } from './types'

/** Whether a spec has `file()` or `dir()` in it. */
export function looksAtDisk({ _type, _item, _alternatives = [] }: SpecData): boolean {
  const inner = _item ? [_item] : _alternatives
  return _type === 'file' || _type === 'dir' || inner.some(looksAtDisk)
}

/** The name under which a variable is out of sight, as it is read, and the reason. */
interface OutOfSight {
  reading: Reading
  unknown: Unknown
}

/** Of a variable's names the first that is set counts, so one that is unknown hides those after it. */
function unknownName(plan: Plan, resolution: Resolution, { unknownOf }: Supply) {
  for (const name of plan.names) {
    const reading = readVariable({ ...plan, names: [name] }, resolution)
    const unknown = unknownOf?.(name)
    const isWritten = reading.definitions.length > 0
    if (unknown) return { reading: isWritten ? reading : readVariable(plan, resolution), unknown }
    if (reading.isSet) break
  }
  return undefined
}

/** Why a variable cannot be judged, if it cannot. */
function outOfSight(plan: Plan, resolution: Resolution, supply: Supply): OutOfSight | undefined {
  const byName = unknownName(plan, resolution, supply)
  if (byName) return byName
  const reading = readVariable(plan, resolution)
  if (reading.isSet && supply.hasOtherDisk && looksAtDisk(plan.spec)) {
    const cause = 'it names a path in the container'
    return { reading, unknown: { code: 'unknown', cause, ...fileAndLine(reading.definitions[0]) } }
  }
  const hasDefaultByMode = 'devDefault' in plan.spec || 'testDefault' in plan.spec
  const ofMode = hasDefaultByMode && !reading.isSet ? supply.unknownOf?.('NODE_ENV') : undefined
  const cause = 'its default depends on NODE_ENV, which is unknown'
  return ofMode && { reading, unknown: { ...ofMode, cause } }
}

function withGuard(plan: Plan, { guarded }: Supply): Plan {
  const isOverruled = plan.spec.secret === false && plan.names.some((name) => guarded?.has(name))
  return isOverruled ? { ...plan, spec: { ...plan.spec, secret: true } } : plan
}

/** Specs that judge only what `supply` lets them see. `unjudged` is filled as they are resolved. */
export function withUnknowns(specs: object, supply: Supply) {
  const unjudged: Unjudged[] = []

  function leaveUnjudged(
    plan: Plan,
    { reading, unknown }: OutOfSight,
    resolution: Resolution,
  ): Resolved {
    const { name, isSet } = reading
    const { code, cause } = unknown
    const mayBeUnset = !isSet && 'default' in plan.spec
    unjudged.push({ name, code, cause, mayBeUnset, ...fileAndLine(unknown) })
    return { plan, reading, outcome: withhold(name, 'missing', resolution), members: [] }
  }

  /** What a group makes of some of its members proves nothing, and neither does its seeming unset. */
  function leaveGroupUnjudged(group: Resolved, resolution: Resolution): Resolved {
    const names = variablesIn(group.members).map(({ reading }) => reading.name)
    const isSeen = !unjudged.some(({ name }) => names.includes(name))
    if (isSeen || group.outcome.status === 'incomplete') return group
    return { ...group, outcome: withhold(group.reading.name, 'missing', resolution) }
  }

  function adapt(spec: SpecWithResolver): SpecWithResolver {
    const resolveKey = spec._resolveKey ?? resolveVariable
    if (spec._members) {
      return {
        ...spec,
        _members: adaptAll(spec._members),
        _resolveKey: (plan, resolution) =>
          after(resolveKey(plan, resolution), (group) => leaveGroupUnjudged(group, resolution)),
      }
    }
    return {
      ...spec,
      _resolveKey(given, resolution) {
        const plan = withGuard(given, supply)
        const hidden = outOfSight(plan, resolution, supply)
        return hidden ? leaveUnjudged(plan, hidden, resolution) : resolveKey(plan, resolution)
      },
    }
  }

  const adaptAll = (all: object): Record<string, SpecData> =>
    Object.fromEntries(Object.entries(all).map(([key, spec]) => [key, adapt(spec)]))

  return { specs: supply.unknownOf ? adaptAll(specs) : specs, unjudged }
}

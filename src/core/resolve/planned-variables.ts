import { planMembers } from './group'
import { isGroup, type Plan, planSpecs } from './plan'

/** A variable that specs declare, before any source is read. */
export interface PlannedVariable extends Plan {
  /** The first of its names. */
  name: string
  /** The groups around it, the outermost first. */
  groups: Plan[]
}

function flatten(plan: Plan, groups: Plan[]): PlannedVariable[] {
  if (!isGroup(plan)) return [{ ...plan, name: plan.names[0], groups }]
  return planMembers(plan).flatMap((member) => flatten(member, [...groups, plan]))
}

/** Every variable that `specs` declare, those inside groups too. No parser runs. */
export function planVariables(specs: unknown, prefix?: string): PlannedVariable[] {
  return planSpecs(specs, prefix).flatMap((plan) => flatten(plan, []))
}

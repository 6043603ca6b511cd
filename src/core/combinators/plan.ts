import { type Field, planFields } from '../resolve/field'
import { planMembers } from './group'

/** A variable that specs declare, before any source is read. */
export interface PlannedVariable extends Field {
  /** The groups around it, the outermost first. */
  groups: Field[]
}

const flatten = (field: Field, groups: Field[]): PlannedVariable[] =>
  field.spec._members
    ? planMembers(field).flatMap((member) => flatten(member, [...groups, field]))
    : [{ ...field, groups }]

/** Every variable that `specs` declare, those inside groups too. No parser runs. */
export const planVariables = (specs: unknown, prefix?: string): PlannedVariable[] =>
  planFields(specs, prefix).flatMap((field) => flatten(field, []))

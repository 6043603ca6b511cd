import * as envkeel from '../../../core/api'
import type { Subject } from '../../../core/secrets/verdict'
import type { EnvWarning } from '../../../core/spec/options'
import type { AnySpec, SpecData, Specs } from '../../../core/spec/types'
import { dir, file } from '../../../files/api'
import { groupBy } from '../../collections'
import { path } from './path'

/** A call of `group`. Its members point at it. */
export interface GroupDraft {
  key: string
  options: envkeel.GroupOptions
  isOptional?: boolean
}

/** One variable as a call of a validator, ready to be run or to be written as code. */
export interface Draft {
  /** The variable's whole name. */
  name: string
  /** Its key, if that is not its name. */
  key?: string
  /** The groups around it, the outermost first. */
  groups?: GroupDraft[]
  validator: string
  options: Record<string, unknown>
}

/** What to make of a variable, and of a group with the entries of its members. */
interface Builder<T> {
  variable(draft: Draft): T
  group(group: GroupDraft, members: [string, T][]): T
}

/** Some variables, with a warning for each part of their source that is left out or in doubt. */
export interface Drafted {
  drafts: Draft[]
  warnings: EnvWarning[]
}

/** What a draft, or else the nearest group around it, says of its secrecy. */
export function declaredSecrecyOf({ options, groups = [] }: Draft): boolean | undefined {
  const innermostFirst = [options, ...groups.map((group) => group.options).reverse()]
  return innermostFirst.find(({ secret }) => secret !== undefined)?.secret as boolean | undefined
}

/** What a draft tells the verdict on secrets. */
export const subjectOfDraft = (draft: Draft): Subject => ({
  name: draft.name,
  secret: declaredSecrecyOf(draft),
  isSecretByDefault: draft.validator === 'secret',
})

/** Calls the validator of that name. */
export function specOf({ validator, options }: Omit<Draft, 'name'>): SpecData {
  const validators: Record<string, unknown> = { ...envkeel, dir, file, path }
  const makeSpec = validators[validator] as (options: object) => SpecData
  return makeSpec(options)
}

/** Puts drafts into their groups, and gives an entry for each key at the top. */
export function nest<T>(drafts: Draft[], builder: Builder<T>, depth = 0): [string, T][] {
  const byKey = groupBy(drafts, ({ groups, key, name }) => groups?.[depth]?.key ?? key ?? name)
  return [...byKey].map(([key, members]) => {
    const first = members[0] as Draft
    const group = first.groups?.[depth]
    const built = group
      ? builder.group(group, nest(members, builder, depth + 1))
      : builder.variable(first)
    return [key, built]
  })
}

function groupSpecOf({ options, isOptional }: GroupDraft, members: [string, AnySpec][]): AnySpec {
  const spec = envkeel.group(Object.fromEntries(members), options)
  return isOptional ? envkeel.optional(spec) : spec
}

/** The specs that some drafts stand for. */
export const specsOf = (drafts: Draft[]): Specs =>
  Object.fromEntries(nest<AnySpec>(drafts, { variable: specOf, group: groupSpecOf }))

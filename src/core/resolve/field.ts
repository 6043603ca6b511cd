import { isSecretName } from '../secrets/names'
import type { Definition, Origins } from '../source/origins'
import type { DefaultKey } from '../spec/defaults'
import { badSpec, EnvMissingError } from '../spec/errors'
import type { CleanOptions } from '../spec/options'
import { assertSpec } from '../spec/parse'
import type { SpecData } from '../spec/types'

/** One key of the result: a variable, or a group of them. The resolver fills in the outcome. */
export interface Field {
  key: string
  /** The keys of the groups around it and its own, with dots between. */
  path: string
  spec: SpecData
  /** The prefix in force where it stands. */
  prefix: string
  /** The variables that it may read. */
  names: string[]
  /** The variable that it did read, or else its first. A group lists its members' names. */
  name: string
  members?: Field[]
  /** A group with a member that failed. */
  isPartial?: boolean
  raw?: unknown
  definitions?: Definition[]
  value?: unknown
  /** How it ended. A `withheld` field has no value, and is an error only when it is read. */
  state?: 'set' | DefaultKey | 'unset' | 'missing' | 'invalid' | 'withheld'
  /** What its parser threw, or what a read of a withheld field throws. */
  thrown?: unknown
  /** The object that holds it. */
  siblings?: Env
}

/** The values by key. */
export type Env = Record<string, unknown>

/** One validation: what it was given, and what it has found. */
export interface Resolution {
  source: unknown
  origins: Origins | undefined
  options: CleanOptions<unknown>
  nodeEnv: string
  /** Whether a promise may be awaited. */
  canWait: boolean
  /** Every field, the members of groups too. */
  fields: Field[]
  env: Env
  errors: Record<string, Error>
}

/** Checks the specs, and works out which variable each one reads. */
export function planFields(specs: unknown, prefix = '', nameOf?: (key: string) => string): Field[] {
  if (typeof specs !== 'object' || !specs) throw badSpec('specs must be an object')
  return Object.keys(specs).map((key) => {
    const spec: unknown = specs[key as keyof object]
    assertSpec(spec, key)
    const names = ([] as string[]).concat(spec.from ?? prefix + (nameOf?.(key) ?? key))
    return { key, path: key, spec, prefix, names, name: names[0] as string }
  })
}

/** Whether a field's value must never show. */
export const isSecret = ({ spec, key, names, definitions }: Field): boolean =>
  !!(
    spec.secret ??
    (spec._sensitive || definitions?.[0]?.secret || isSecretName([key, ...names].join()))
  )

/** Whether a field ended without the value that it needs. */
export const hasFailed = ({ state }: Field): boolean => state === 'missing' || state === 'invalid'

/** Leaves a field without a value, and keeps the reason for whoever reads it. */
export function withhold(field: Field, reason: string): void {
  field.state = 'withheld'
  field.thrown = new EnvMissingError(`${field.name} ${reason}`)
}

/** Whether a user's function failed only because it read a withheld field. */
export const isWithheld = (thrown: unknown, run: Resolution): boolean =>
  thrown instanceof EnvMissingError &&
  run.fields.some((field) => field.state === 'withheld' && field.thrown === thrown)

/** The names of all the variables that the specs may read. */
export const declaredNames = (run: Resolution): string[] => run.fields.flatMap(({ names }) => names)

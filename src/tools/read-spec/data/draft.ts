import * as envkeel from '../../../core/api'
import type { EnvWarning } from '../../../core/spec/options'
import type { SpecData } from '../../../core/spec/types'
import { dir, file } from '../../../files/api'
import { path } from './path'

/** One variable as a call of a validator, ready to be run or to be written as code. */
export interface Draft {
  name: string
  validator: string
  options: Record<string, unknown>
}

/** Some variables, with a warning for each part of their source that is left out or in doubt. */
export interface Drafted {
  drafts: Draft[]
  warnings: EnvWarning[]
}

/** Calls the validator of that name. */
export function specOf({ validator, options }: Omit<Draft, 'name'>): SpecData {
  const validators: Record<string, unknown> = { ...envkeel, dir, file, path }
  const makeSpec = validators[validator] as (options: object) => SpecData
  return makeSpec(options)
}

/** The specs that some drafts stand for. */
export const specsOf = (drafts: Draft[]): Record<string, SpecData> =>
  Object.fromEntries(drafts.map((draft) => [draft.name, specOf(draft)]))

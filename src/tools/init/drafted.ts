import type { EnvWarning } from '../../core/spec/options'
import type { Draft } from '../read-spec/data/draft'

/** Some variables, with a warning for each part of their source that is left out or changes. */
export interface Drafted {
  drafts: Draft[]
  warnings: EnvWarning[]
}

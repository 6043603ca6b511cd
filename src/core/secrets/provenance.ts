import type { Resolution, Resolved } from '../resolve/outcome'
import { attached } from '../runtime/attachments'

/** Where an env, or a group in one, came from. */
export interface Provenance {
  resolution: Resolution
  /** The keys that it holds. */
  keys: Resolved[]
}

/** What `attachProvenance` left on `env`. A copy of an env has none. */
export const provenanceOf = (env: object) => attached<Provenance>(env, 'provenance')

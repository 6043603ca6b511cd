import { wording } from '#wording'
import type { Resolution } from '../resolve/outcome'
import { attach } from '../runtime/attachments'
import type { Provenance } from '../secrets/provenance'

/** Marks `env` with where it came from, so that `console.log`, `redact` and `explain` mask its secrets. */
export function attachProvenance<T>(env: T, resolution: Resolution, keys = resolution.keys): T {
  if (typeof env !== 'object' || env === null) return env
  const provenance: Provenance = { resolution, keys }
  return attach(wording.maskInLogs(env), 'provenance', provenance)
}

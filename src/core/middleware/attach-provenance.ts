import { wording } from '#wording'
import type { Resolution } from '../resolve/outcome'
import { attach } from '../runtime/attachments'
import type { Provenance } from '../secrets/provenance'

/** Lets `redact`, `explain` and `console.log` know where `env` came from, and so what to mask. */
export function remember<T>(env: T, resolution: Resolution, keys = resolution.keys): T {
  if (typeof env !== 'object' || env === null) return env
  const provenance: Provenance = { resolution, keys }
  return attach(wording.maskInLogs(env), 'provenance', provenance)
}

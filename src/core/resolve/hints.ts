import { isBrowser } from '../runtime/globals'
import { nearMiss } from '../text/near-miss'
import type { Field, Resolution } from './field'
import { namesOf } from './names'

/** The likely cause of a missing variable. */
export function hintForMissing({ name, names, spec, raw }: Field, run: Resolution): string | false {
  const { others } = namesOf(run)
  const meant = nearMiss(name, others)
  if (meant) return `${meant} is set. Did you mean ${name}?`
  if (!run.nodeEnv && 'devDefault' in spec) return 'NODE_ENV is not set, so devDefault is skipped.'
  if (names[1]) return `It is read from ${names.join(' or ')}.`
  // Where a bundler has been at work, the source has none of a process's many other variables.
  const isBundled = isBrowser() || (!others.length && /PUBLIC_|VITE_|REACT_/.test(name))
  return isBundled && raw === undefined && `A bundler inlines only process.env.${name} in full.`
}

import { isBrowser } from '../runtime'
import { namesIn } from '../source/read'
import { nearMiss } from '../text/near-miss'
import { declaredNames, type Field, type Resolution } from './field'

/** The likely cause of a missing variable. */
export function hintForMissing(
  { name, names: aliases, spec }: Field,
  run: Resolution,
): string | false {
  const names = namesIn(run.source)
  const declared = new Set(declaredNames(run))
  const meant = nearMiss(
    name,
    names.filter((other) => !declared.has(other)),
  )
  if (meant) return `${meant} is set. Did you mean ${name}?`
  if (aliases[1]) return `It is read from ${aliases.join(' or ')}.`
  if (!run.nodeEnv && 'devDefault' in spec) return 'NODE_ENV is not set, so devDefault is skipped.'
  return (
    (isBrowser() || (!names[0] && /PUBLIC_|VITE_|REACT_/.test(name))) &&
    `A bundler inlines only process.env.${name} in full.`
  )
}

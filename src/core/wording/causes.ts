import type { Resolved } from '../resolve/outcome'
import { isBrowser } from '../runtime/globals'
import { nearMiss } from '../text/near-miss'
import { bundlerHint } from './messages'

/** Accidents that leave their mark on a value, whatever its type. */
const ACCIDENTS = [
  {
    shape: /^\s*(["']).*\1\s*$/s,
    hint: 'The quotes are part of the value: docker run --env-file keeps them.',
  },
  {
    shape: /^tcp:\/\/[^/]+:\d+$/,
    hint: 'Kubernetes sets this name for a service: rename it, or set enableServiceLinks: false.',
  },
  { shape: /\$\{\w|^\$[A-Z_]+$/, hint: 'It holds a ${reference} that nothing expanded.' },
  { shape: /^undefined$/, hint: 'A script or bundler wrote an unset value as "undefined".' },
]

const CLIENT_NAME = /PUBLIC_|VITE_|REACT_/

/** The likely cause of a refused value, if its shape gives one away. */
export const causeShownBy = (value: string): string | undefined =>
  ACCIDENTS.find(({ shape }) => shape.test(value))?.hint

/** The likely cause of a missing key. `undeclared` is what the source sets and no spec reads. */
export function causeOfMissing(
  { plan, reading }: Resolved,
  nodeEnv: string,
  undeclared: string[],
): string | undefined {
  const { name, raw } = reading
  const misspelt = nearMiss(name, undeclared)
  if (misspelt) return `${misspelt} is set. Did you mean ${name}?`
  if (nodeEnv === '' && 'devDefault' in plan.spec) {
    return 'NODE_ENV is not set, so devDefault is skipped.'
  }
  if (plan.names.length > 1) {
    return `It is read from ${plan.names.join(' or ')}.`
  }
  // Where a bundler has been at work, the source has none of a process's many other variables.
  const isBundled = isBrowser() || (undeclared.length === 0 && CLIENT_NAME.test(name))
  return isBundled && raw === undefined ? bundlerHint(name) : undefined
}

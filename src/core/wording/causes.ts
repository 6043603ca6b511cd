import type { Resolved } from '../resolve/outcome'
import { guessSide } from '../runtime/side'
import { nearMiss } from '../text/near-miss'
import { hasComment, STAND_IN_HINTS, standInOf, variableIn } from '../text/stand-ins'
import { bundlerHint } from './messages'

/** Accidents that leave their mark on a value, whatever its type. */
const ACCIDENTS = [
  {
    shape: /^\s*(["']).*\1\s*$/s,
    hint: 'The quotes are part of the value: docker run --env-file keeps them.',
  },
  {
    shape: /^(tcp|udp|sctp):\/\/[^/]+:\d+$/,
    hint: 'Kubernetes sets this name for a service: rename it, or set enableServiceLinks: false.',
  },
  { shape: /\$\{\w|^\$[A-Z_]+$|:\/\/\$[A-Z]|:\$[A-Z]+@/, hint: STAND_IN_HINTS.variable },
  {
    shape: /^[^\r\n]*\r$/,
    hint: 'It ends in a carriage return: save its file without CRLF line ends.',
  },
  { shape: /^[A-Z][A-Z\d]*_[A-Z\d_]+=[^=]/, hint: 'A NAME= was pasted with the value.' },
  { shape: /^undefined$/, hint: 'A script or bundler wrote an unset value as "undefined".' },
]

const KEPT_COMMENT =
  'The # comment is part of the value, as Docker and systemd keep it: give it a line of its own.'

const CLIENT_NAME = /PUBLIC_|VITE_|REACT_/

/** The likely cause of a refused value, if its shape gives one away. */
export function causeShownBy(value: string): string | undefined {
  const standIn = standInOf(value.trim()) ?? (variableIn(value) ? 'variable' : undefined)
  if (standIn) return STAND_IN_HINTS[standIn]
  const accident = ACCIDENTS.find(({ shape }) => shape.test(value))?.hint
  return accident ?? (hasComment(value) ? KEPT_COMMENT : undefined)
}

/** Why a value that is nearly one of the choices is refused. */
export function causeOfNearChoice(value: string, choices: readonly unknown[] = []) {
  const texts = choices.filter((choice) => typeof choice === 'string')
  if (texts.includes(value)) return undefined
  if (texts.includes(value.trim())) return 'It has white space around it.'
  const isOtherCase = texts.some((choice) => choice.toLowerCase() === value.trim().toLowerCase())
  return isOtherCase ? 'Letter case counts.' : undefined
}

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
  const isBundled = guessSide() === 'browser' || (undeclared.length === 0 && CLIENT_NAME.test(name))
  return isBundled && raw === undefined ? bundlerHint(name) : undefined
}

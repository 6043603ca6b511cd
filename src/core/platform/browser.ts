// A page has no terminal, process or .env file, and pays for every byte. Where the server build
// masks just the secret part of a message, this one leaves out all that could hold one.

import type { Field } from '../resolve/field'
import { attach } from '../runtime/attachments'
import { faultOf } from '../spec/fault'
import type * as server from './server'

type Server = typeof server

const isPlain = ({ spec, key, name, raw }: Field) =>
  !(
    spec.secret ??
    (spec._sensitive || /secret|token|pass|pw|credential|key|salt/i.test(key + name))
  ) && !/[@={[]/.test(`${raw}`)

function same<T>(value: T): T {
  return value
}

function nothing(): undefined {}

export {
  nothing as isServerProbe,
  nothing as originsOf,
  nothing as place,
  nothing as placeOf,
  same as maskPasswords,
  same as paint,
  same as printable,
}

export const remember: Server['remember'] = (env, ...memory) =>
  attach(Object(env), 'resolution', memory) && env

export const printToStderr: Server['printToStderr'] = (text) => console.error(text)

export const printWarning: Server['printWarning'] = ({ message }) => console.warn(message)

export const stop: Server['stop'] = (error) => {
  throw error
}

export const needsSpec: Server['needsSpec'] = (_, name, prefix) =>
  !!prefix && name.startsWith(prefix)

export const nearMiss: Server['nearMiss'] = (name, candidates) =>
  candidates.find((other) => other === name.toUpperCase())

export const hintForMissing: Server['hintForMissing'] = ({ name }) =>
  `A bundler inlines only process.env.${name} in full.`

export const screen: Server['screen'] = (quote, fields) =>
  fields.every(isPlain) ? quote : '(hidden)'

export const describeRefusal: Server['describeRefusal'] = (field, run) => {
  const { text, quote, hint } = faultOf(field.thrown)
  return [text + (quote ? screen(quote, [field], run) : ''), hint, !text && isPlain(field)]
}

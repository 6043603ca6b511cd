// A page has no terminal, process or .env file, and pays for every byte. Where the server build
// masks just the secret part of a message, this one leaves out all that could hold one.
import { type Field, isSecret } from '../resolve/field'
import { faultOf } from '../spec/fault'
import type * as server from './server'

type Server = typeof server

const isPlain = (field: Field) => !(field.raw && (isSecret(field) || /[@={[]/.test(`${field.raw}`)))

export const paint: Server['paint'] = (report) => report
export const printToStderr: Server['printToStderr'] = (text) => console.error(text)
export const stop: Server['stop'] = (error) => {
  throw error
}
export const remember: Server['remember'] = (env) => env
export const definitionsOf: Server['definitionsOf'] = () => []
export const needsSpec: Server['needsSpec'] = (_, name, prefix) =>
  !!prefix && name.startsWith(prefix)
export const placeOf: Server['placeOf'] = () => ({})
export const place: Server['place'] = () => ''
export const maskPasswords: Server['maskPasswords'] = (text) => text
export const printable: Server['printable'] = (text) => text
export const hintForMissing: Server['hintForMissing'] = ({ name }) =>
  `A bundler inlines only process.env.${name} in full.`
export const nearMiss: Server['nearMiss'] = (name, candidates) =>
  candidates.find((other) => other.toUpperCase() === name.toUpperCase())
export const screen: Server['screen'] = (quote, fields) =>
  fields.every(isPlain) ? quote : '(hidden)'
export const describeRefusal: Server['describeRefusal'] = (field, run) => {
  const { text, quote, hint } = faultOf(field.thrown)
  return [text + (quote ? screen(quote, [field], run) : ''), hint, !text && isPlain(field)]
}

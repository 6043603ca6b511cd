// The one masker. It copies a value, with a mask wherever the verdict finds a secret.
import { jsonIn } from './formats'
import { MASK } from './mask'
import { maskPasswords } from './passwords'
import { type Subject, textOf, verdictOn } from './verdict'

/** What a caller may add to the masking. */
export interface Masking {
  /** Hears of each secret that is masked. */
  onSecret?: ((secret: unknown) => void) | undefined
  /** Whether a text repeats a secret that is known from elsewhere. */
  repeatsSecret?: ((text: string) => boolean) | undefined
  /** The masked copy of an object that knows its own secrets, as an env does. */
  maskOwnWay?(value: object): object | undefined
}

/** Where in a value the masker is. */
interface Place extends Masking {
  subject: Subject
  depth: number
}

/** What lies deeper is masked unseen. It also ends a cycle. */
const MAX_DEPTH = 9

/** A URL or a buffer counts as the text that it stands for. */
const standsForText = (value: object) =>
  ('href' in value || ArrayBuffer.isView(value)) &&
  'toString' in value &&
  String(value) !== '[object Object]'

/** No name is longer. The limit bounds the work for each item of a list under it. */
const MAX_KEY_LENGTH = 256

/** A key may itself be the secret, as in a table from API keys to their owners. */
function isSecretKey(key: string, subject: Subject): boolean {
  return key.length > MAX_KEY_LENGTH || (key.length >= 20 && verdictOn(subject, key) === 'secret')
}

function hide(secret: unknown, { onSecret }: Masking): string {
  onSecret?.(secret)
  return MASK
}

/** JSON keeps its own spelling unless something in it is masked. */
function screenJson(text: string, json: object, place: Place): string {
  let hasSecret = false
  const onSecret = (secret: unknown) => {
    hasSecret = true
    place.onSecret?.(secret)
  }
  const masked = screenObject(json, { ...place, onSecret })
  return hasSecret ? JSON.stringify(masked) : text
}

function screenText(text: string, place: Place): string {
  const json = jsonIn(text)
  const masked = json
    ? screenJson(text, json, place)
    : maskPasswords(text, (password) => hide(password, place))
  return place.repeatsSecret?.(masked) ? hide(text, place) : masked
}

/** The list's name has had its verdict. Only a text has looks that could change it. */
function screenItems(items: unknown[], place: Place): unknown[] {
  const inner = { ...place, depth: place.depth + 1 }
  return items.map((item) => (typeof item === 'string' ? maskAt(item, inner) : screen(item, inner)))
}

function screenMembers(value: object, place: Place): unknown {
  const { subject, depth } = place
  const members = value instanceof Map ? [...value] : Object.entries(value)
  const masked = members.map(([key, member], index) => {
    const isHidden = isSecretKey(String(key), subject)
    const name = isHidden ? `${hide(key, place)} (${index + 1})` : String(key)
    const own = { name, isSample: subject.isSample, mayBeId: subject.mayBeId }
    return [name, maskAt(member, { ...place, subject: own, depth: depth + 1 })]
  })
  return Object.fromEntries(masked)
}

function screenObject(value: object, place: Place): unknown {
  if (value instanceof Date || value instanceof RegExp) return value
  if (place.depth === MAX_DEPTH) return hide(value, place)
  if (Array.isArray(value) || value instanceof Set) return screenItems([...value], place)
  const ownCopy = place.maskOwnWay?.(value)
  if (ownCopy) return ownCopy
  return standsForText(value) ? maskAt(String(value), place) : screenMembers(value, place)
}

/** A value that is no secret as a whole, without the secrets in it. */
function screen(value: unknown, place: Place): unknown {
  if (typeof value === 'string') return screenText(value, place)
  if (typeof value === 'object' && value !== null) return screenObject(value, place)
  const isRepeat = typeof value === 'number' && place.repeatsSecret?.(String(value))
  return isRepeat ? hide(value, place) : value
}

function maskAt(value: unknown, place: Place): unknown {
  const verdict = verdictOn(place.subject, textOf(value))
  if (value === undefined || verdict === 'public') return value
  return verdict === 'secret' ? hide(value, place) : screen(value, place)
}

/** Any value as it may be shown. */
export const mask = (value: unknown, subject: Subject, masking: Masking = {}): unknown =>
  maskAt(value, { ...masking, subject, depth: 0 })

/** A text as it may be shown. A blank one has nothing to hide. */
export const maskText = (text: string, subject: Subject, masking?: Masking): string =>
  text && (mask(text, subject, masking) as string)

/** The texts in a value, and its numbers as texts. */
export function leavesOf(value: unknown, depth = 0): string[] {
  if (['string', 'number', 'bigint'].includes(typeof value)) return [String(value)]
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return []
  if (standsForText(value)) return [String(value)]
  const members =
    value instanceof Map || value instanceof Set ? value.values() : Object.values(value)
  return [...members].flatMap((member) => leavesOf(member, depth + 1))
}

/** The texts that `mask` hides of a value: all of a secret, or else the secrets in it. */
export function secretsIn(value: unknown, subject: Subject): string[] {
  const hidden: unknown[] = []
  mask(value, subject, { onSecret: (secret) => hidden.push(secret) })
  return leavesOf(hidden).filter((text) => text !== '')
}

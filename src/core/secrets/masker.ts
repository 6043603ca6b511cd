// The one masker. It copies a value, with a mask wherever the verdict finds a secret.
import { jsonIn } from './formats'
import { leavesOf, membersOf, textStoodForBy } from './leaves'
import { MASK } from './mask'
import { isPasswordParameter, maskPasswords } from './passwords'
import { type Subject, textOf, verdictOn } from './verdict'

/** What a caller may add to the masking. */
export interface Masking {
  /** Hears of each secret that is masked. */
  onSecret?: ((secret: unknown) => void) | undefined
  /** Whether a text repeats a secret that is known from elsewhere. */
  repeatsSecret?: ((text: string) => boolean) | undefined
  /** The masked copy of an object that knows its own secrets, as an env does. */
  maskOwnWay?(value: object): object | undefined
  /** The copies that are made or begun, so that a cycle ends and no object is copied twice. */
  copies?: Map<object, unknown>
}

/** Where in a value the masker is. */
interface Place extends Masking {
  subject: Subject
  depth: number
  copies: Map<object, unknown>
  isInJsonText?: boolean
}

/** What lies deeper is masked unseen. */
const MAX_DEPTH = 9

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
  const masked = screenObject(json, { ...place, onSecret, isInJsonText: true })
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
  const { subject, depth, isInJsonText } = place
  const { isSample, mayBeId } = subject
  const masked = membersOf(value)?.map(([key, member], index) => {
    const name = String(key)
    const isText = typeof member === 'string'
    const isSecretByDefault = isInJsonText && isText && isPasswordParameter(name)
    const shownKey = isSecretKey(name, subject)
      ? `${hide(name, place)} (${index + 1})`
      : maskPasswords(name, (password) => hide(password, place))
    const own = { name: shownKey, isSecretByDefault, isSample, mayBeId }
    return [shownKey, maskAt(member, { ...place, subject: own, depth: depth + 1 })]
  })
  return masked ? Object.fromEntries(masked) : MASK
}

function copyOf(value: object, place: Place): unknown {
  if (Array.isArray(value) || value instanceof Set) return screenItems([...value], place)
  const ownCopy = place.maskOwnWay?.(value)
  if (ownCopy) return ownCopy
  const text = textStoodForBy(value)
  return text === undefined ? screenMembers(value, place) : maskAt(text, place)
}

function screenObject(value: object, place: Place): unknown {
  const { depth, copies } = place
  if (value instanceof Date || value instanceof RegExp) return value
  if (depth === MAX_DEPTH) return hide(value, place)
  if (!copies.has(value)) {
    copies.set(value, MASK)
    copies.set(value, copyOf(value, place))
  }
  return copies.get(value)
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
  maskAt(value, { copies: new Map(), ...masking, subject, depth: 0 })

/** A text as it may be shown. A blank one has nothing to hide. */
export const maskText = (text: string, subject: Subject, masking?: Masking): string =>
  text && (mask(text, subject, masking) as string)

/** The texts that `mask` hides of a value: all of a secret, or else the secrets in it. */
export function secretsIn(value: unknown, subject: Subject): string[] {
  const hidden: unknown[] = []
  mask(value, subject, { onSecret: (secret) => hidden.push(secret) })
  return leavesOf(hidden)
}

// The spec for the rules of a schema.
import { secretsIn } from '../../../core/secrets/masker'
import { HIGHEST_PORT } from '../../../core/validators/port'
import type { Draft } from '../../read-spec/data/draft'
import { couldHoldSecret } from '../description'
import { COMPUTED } from './constants'
import { parsedBy } from './parsed-by'
import type { Bound, Rules } from './rules'

type Options = Draft['options']
type Note = (message: string) => void

/** The type of what a validator gives, unless that is text. */
const VALUE_TYPES = new Map([
  ['num', 'number'],
  ['int', 'number'],
  ['port', 'number'],
  ['bigint', 'bigint'],
  ['bool', 'boolean'],
  ['date', 'Date'],
])

const typeOf = (validator: string) => VALUE_TYPES.get(validator) ?? 'string'

const isSecret = (value: unknown, name: string) =>
  value !== '' && secretsIn(String(value), { name }).length > 0

/** The last value that a bound admits. */
function lastWithin({ side, value, isExclusive, step }: Bound, validator: string, note: Note) {
  const direction = side === 'min' ? 1 : -1
  if (validator === 'bigint') return BigInt(value) + BigInt(isExclusive ? direction : 0)
  if (!isExclusive) return value
  if (validator !== 'num') return direction * (Math.floor(direction * Number(value)) + 1)
  if (value === 0) return direction * Number.MIN_VALUE
  note(`the limit of .${step}() is now admitted itself`)
  return value
}

/** The tightest bound on each side. */
function rangeOf(
  { bounds, validator }: Rules,
  note: Note,
): Partial<Record<Bound['side'], number | bigint>> {
  const range: ReturnType<typeof rangeOf> = {}
  for (const bound of bounds) {
    const { side } = bound
    const value = lastWithin(bound, validator, note)
    const known = range[side] ?? value
    const isTighter = side === 'min' ? value > known : value < known
    range[side] = isTighter ? value : known
  }
  return range
}

/** A whole number is a port if it has a port's name and range. */
function numberSpec(name: string, rules: Rules, note: Note): Omit<Draft, 'name'> {
  const { min, max } = rangeOf(rules, note)
  const isInPortRange = min !== undefined && max !== undefined && min >= 0 && max <= HIGHEST_PORT
  const isNamedPort = rules.validator === 'int' && /(^|_)PORT$/.test(name) && isInPortRange
  if (rules.validator !== 'port' && !isNamedPort)
    return { validator: rules.validator, options: { min, max } }
  const options = { min: min === 1 ? undefined : min, max: max === HIGHEST_PORT ? undefined : max }
  return { validator: 'port', options }
}

function textOptions(rules: Rules, note: Note): Options {
  const { min = 0, max } = rangeOf(rules, note)
  const { pattern, trims, empty, choices } = rules
  const refusesEmpty = empty === 'refused' && !choices
  const minLength = Math.max(Number(min), refusesEmpty ? 1 : 0)
  return { minLength: minLength || undefined, maxLength: max, pattern, trim: trims || undefined }
}

function specFor(name: string, rules: Rules, note: Note): Omit<Draft, 'name'> {
  const { validator, options, bounds, pattern } = rules
  if (validator === 'str') return { validator, options: textOptions(rules, note) }
  if (['number', 'bigint'].includes(typeOf(validator))) return numberSpec(name, rules, note)
  const isImplied = ({ side, value }: Bound) =>
    typeOf(validator) === 'string' && side === 'min' && value <= 1
  for (const { step } of bounds.filter((one) => !isImplied(one))) note(`.${step}() is left out`)
  if (pattern) note('its pattern is left out')
  return { validator, options }
}

function choicesOf(name: string, { choices, validator, empty }: Rules, note: Note) {
  if (!choices) return undefined
  if (choices.includes(COMPUTED)) note('its computed choices are left out')
  else if (choices.length === 0 || choices.some((one) => typeof one !== typeOf(validator))) {
    note('its choices, which are not all of its type, are left out')
  } else if (choices.some((one) => isSecret(one, name))) note('its secret choices are left out')
  else return empty === 'allowed' && validator === 'str' ? [...choices, ''] : choices
  return undefined
}

/** A typed validator takes a blank for unset by itself, and `str` has to be told. */
function emptyAsUnset({ empty }: Rules, spec: Omit<Draft, 'name'>, note: Note): true | undefined {
  const isText = spec.validator === 'str'
  const isLost = empty === 'allowed' && (!isText || parsedBy(spec, '') === undefined)
  if (isLost) note('an empty value now counts as unset')
  return isText && (isLost || empty === 'unset') ? true : undefined
}

/** The default as a value of the spec's type, if it can be one. */
function defaultOf(rules: Rules, spec: Omit<Draft, 'name'>, note: Note): unknown {
  const value = rules.default
  if (value === undefined) return undefined
  if (value === COMPUTED) {
    note('its computed default is left out, so it is undefined when unset')
    return undefined
  }
  const { choices } = spec.options
  const isChoice = !Array.isArray(choices) || choices.includes(value)
  const parsed = parsedBy(spec, String(value))
  if (typeof value === typeOf(spec.validator) && isChoice) {
    if (rules.checksDefault && parsed === undefined) {
      note('its default breaks its rules. It is kept, as in Zod 4, where Zod 3 asks for a value')
    }
    return value
  }
  if (typeof value === 'string' && isChoice && parsed !== undefined) {
    note('its default was text, and is now read as any value is')
    return parsed
  }
  note('its default, which is not one of its values, is left out, so it is undefined when unset')
  return undefined
}

const withoutUnset = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))

/** The spec for a variable's rules, and all that is left out of it. A secret default never goes in. */
export function draftOf(name: string, rules: Rules): { draft: Draft; notes: string[] } {
  const notes = [...rules.notes]
  const note = (message: string) => notes.push(message)
  const { validator, options: constraints } = specFor(name, rules, note)
  const spec = { validator, options: { ...constraints, choices: choicesOf(name, rules, note) } }
  const { description } = rules
  const desc = description && !couldHoldSecret(description, name) ? description : undefined
  if (description && !desc) note('its description could hold a secret, and is left out')
  const options = withoutUnset({
    ...spec.options,
    emptyAsUnset: emptyAsUnset(rules, spec, note),
    desc,
  })

  const value = defaultOf(rules, spec, note)
  if (value !== undefined && isSecret(value, name)) {
    note('its secret default is left out, so it is now required')
  } else if (!rules.isRequired) {
    options.default = value
  }
  return { draft: { name, validator, options }, notes: [...new Set(notes)] }
}

// What Joi's calls mean for a variable.
import type { Node } from '@babel/types'
import { HIGHEST_PORT } from '../../../core/validators/port'
import type { Scope } from '../../scan/sites'
import { callsOf } from '../zod-schema'
import { COMPUTED, optionsIn } from './constants'
import { libraryOf } from './library'
import { parsedBy } from './parsed-by'
import {
  bound,
  describe,
  exactLength,
  format,
  ISO_DATES_ONLY,
  ignore,
  matching,
  type Reader,
  type Rules,
  readStep,
  rulesFor,
  type Step,
  set,
  stepOf,
  unknownSchema,
  whole,
} from './rules'

/** Joi's types, and our validator for each. */
const TYPES = new Map([
  ['any', 'str'],
  ['string', 'str'],
  ['number', 'num'],
  ['boolean', 'bool'],
  ['bool', 'bool'],
  ['date', 'date'],
])

/** A later call of one of these replaces the earlier. */
const SINGLE_RULES = ['min', 'max', 'length', 'greater', 'less']
/** They add to one list, which is read when all of it is known. */
const ONLY_VALUES = ['valid', 'equal']
const LISTING = [...ONLY_VALUES, 'allow']

/** For a step whose options must be among those `known`. Without the others, it still counts. */
const withOptions =
  (known: string[], read: Reader): Reader =>
  (rules, step) => {
    const [options] = step.args
    if (!read(rules, step)) return false
    if (options === COMPUTED) rules.notes.push(`the options of .${step.name}() are left out`)
    for (const key of Object.keys(optionsIn(options)).filter((one) => !known.includes(one))) {
      rules.notes.push(`the option ${key} of .${step.name}() is left out`)
    }
    return true
  }

const uri: Reader = (rules, step) => {
  const protocols = [optionsIn(step.args[0]).scheme ?? []].flat()
  const areNames = protocols.every((one) => typeof one === 'string')
  if (!areNames) rules.notes.push('the option scheme of .uri() is left out')
  return format('url', areNames && protocols.length > 0 ? { protocols } : {})(rules, step)
}

const pattern: Reader = (rules, step) =>
  !optionsIn(step.args[1]).invert && matching((given) => given)(rules, step)

/** For words that Joi is told to take for a boolean, which `bool` may know already. */
const wordsFor =
  (meaning: boolean): Reader =>
  (_, { args }) =>
    args.every(
      (word) =>
        typeof word !== 'symbol' &&
        parsedBy({ validator: 'bool', options: {} }, String(word)) === meaning,
    )

const empty: Reader = (rules, step) => {
  const values = step.args.flat().filter((value) => value !== null)
  if (values.some((value) => value !== '')) return false
  return values.length === 0 || set({ empty: 'unset' })(rules, step)
}

const presence: Reader = (rules, step) => {
  const [mode] = step.args
  const isKnown = mode === 'required' || mode === 'optional'
  return isKnown && set({ isRequired: mode === 'required' })(rules, step)
}

/** The steps that mean the same for a schema of any type. */
const OF_ANY_TYPE: Record<string, Reader> = {
  required: set({ isRequired: true }),
  exist: set({ isRequired: true }),
  optional: set({ isRequired: false }),
  presence,
  default: (rules, step) => set({ default: step.args[0] })(rules, step),
  empty,
  description: describe,
  ...Object.fromEntries(
    ['label', 'message', 'messages', 'error', 'example', 'meta', 'note', 'tag', 'unit'].map(
      (name) => [name, ignore],
    ),
  ),
}

const READERS: Record<string, Reader> = {
  ...OF_ANY_TYPE,
  min: bound('min'),
  max: bound('max'),
  length: exactLength,
  greater: bound('min', { isExclusive: true }),
  less: bound('max', { isExclusive: true }),
  positive: bound('min', { value: 0, isExclusive: true }),
  negative: bound('max', { value: 0, isExclusive: true }),
  integer: whole,
  port: (rules, step) =>
    set({ validator: 'port' })(rules, step) &&
    bound('min', { value: 0 })(rules, step) &&
    bound('max', { value: HIGHEST_PORT })(rules, step),
  uri: withOptions(['scheme'], uri),
  email: withOptions(['tlds'], format('email')),
  hostname: format('host'),
  guid: withOptions([], format('uuid', { anyVersion: true })),
  uuid: withOptions([], format('uuid', { anyVersion: true })),
  hex: withOptions(
    [],
    matching(() => /^[\da-f]+$/i),
  ),
  alphanum: matching(() => /^[a-z\d]+$/i),
  token: matching(() => /^\w+$/),
  pattern,
  regex: pattern,
  trim: (rules, step) => set({ trims: step.args[0] !== false })(rules, step),
  truthy: wordsFor(true),
  falsy: wordsFor(false),
  iso: ignore,
}

/** Reads `.valid()` and `.allow()`. No variable is ever `null`. */
function readValues(rules: Rules, steps: Step[]): void {
  const listing = steps.filter(({ name }) => LISTING.includes(name))
  const values = listing.flatMap(({ args }) => args.flat()).filter((value) => value !== null)
  const others = values.filter((value) => value !== '')
  if (values.includes('') && rules.empty !== 'unset') rules.empty = 'allowed'
  if (listing.some(({ name }) => ONLY_VALUES.includes(name))) {
    // Joi holds a listed value to no other rule.
    Object.assign(rules, { choices: others, bounds: [], pattern: undefined })
  } else if (others.length > 0) {
    rules.notes.push('.allow() is left out')
  }
}

const isReplaced = ({ name }: Step, later: Step[]) =>
  SINGLE_RULES.includes(name) && later.some((step) => step.name === name)

function rulesOfType(validator: string, steps: Step[], isRequired: boolean): Rules {
  const rules = rulesFor(validator, isRequired)
  const takesEmpty = steps.findLast(({ name }) => name === 'min')?.args[0] === 0
  if (steps[0]?.name === 'string' && !takesEmpty) rules.empty = 'refused'
  if (validator === 'date') rules.notes.push(ISO_DATES_ONLY)
  for (const [index, step] of steps.entries()) {
    const isReadElsewhere = TYPES.has(step.name) || LISTING.includes(step.name)
    if (!isReadElsewhere && !isReplaced(step, steps.slice(index + 1)))
      readStep(rules, step, READERS)
  }
  readValues(rules, steps)
  return rules
}

/** Without a `maker`, the schema is from elsewhere, where it may well be required. */
function rulesOfUnknownType(maker: string | undefined, steps: Step[], isRequired: boolean): Rules {
  const rules = rulesFor('str', isRequired || !maker)
  rules.notes.push(unknownSchema(maker))
  const known = steps.filter(({ name }) => Object.hasOwn(OF_ANY_TYPE, name))
  for (const step of known) readStep(rules, step, OF_ANY_TYPE)
  return rules
}

/** The rules of one key's schema. `isRequired` is the presence of a key that states none. */
export function joiRules(schema: Node, scope: Scope, isRequired: boolean): Rules {
  const calls = callsOf(schema, scope).reverse()
  const steps = calls.map((call) => stepOf(call, scope))
  const maker = libraryOf(schema, scope) === 'joi' ? steps[0]?.name : undefined
  // `Joi.valid()` is short for `Joi.any().valid()`.
  const isShort = maker && (LISTING.includes(maker) || Object.hasOwn(OF_ANY_TYPE, maker))
  const validator = isShort ? 'str' : TYPES.get(maker ?? '')
  const rules = validator
    ? rulesOfType(validator, steps, isRequired)
    : rulesOfUnknownType(maker, steps, isRequired)
  // Joi asks for a required value before it looks at the default.
  return rules.isRequired ? { ...rules, default: undefined } : rules
}

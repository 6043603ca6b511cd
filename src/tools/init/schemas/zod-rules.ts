// What Zod's calls mean for a variable.
import type { CallExpression, Node } from '@babel/types'
import { initializerOf } from '../../scan/meaning'
import { calleeName, keyOf, receiverOf } from '../../scan/nodes'
import type { Scope } from '../../scan/sites'
import { literally } from '../../text/literally'
import { callsOf, factsOf, inventsText } from '../zod-schema'
import { COMPUTED, optionsIn } from './constants'
import { libraryOf } from './library'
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

const ERROR_OPTIONS = [
  'message',
  'error',
  'required_error',
  'invalid_type_error',
  'errorMap',
  'abort',
]

/** The steps that run code of the project's own. */
const OWN_CODE = ['transform', 'refine', 'superRefine', 'pipe', 'preprocess']

/** For a step that may have options. Any but an error's wording is named. */
const plain =
  (read: Reader): Reader =>
  (rules, step) => {
    const keys = Object.keys(optionsIn(step.args[0])).filter((key) => !ERROR_OPTIONS.includes(key))
    rules.notes.push(...keys.map((key) => `the option ${key} of .${step.name}() is left out`))
    return read(rules, step)
  }

const holding = (before: string, after: string): Reader =>
  matching((text) => typeof text === 'string' && new RegExp(before + literally(text) + after))

const choices: Reader = (rules, step) => {
  const [given] = step.args
  const isTable = typeof given === 'object' && given !== null
  const values = isTable ? Object.values(given) : [given]
  return set({ choices: values })(rules, step)
}

/** Each is a function of `z`, and most are also a method of `z.string()`. */
const FORMATS: Record<string, Reader> = {
  url: plain(format('url')),
  email: plain(format('email')),
  uuid: plain(format('uuid', { anyVersion: true })),
  guid: plain(format('uuid', { anyVersion: true })),
  ip: plain(format('ip')),
  ipv4: format('ip', { version: 4 }),
  ipv6: format('ip', { version: 6 }),
}

/** The functions that start a schema. */
const MAKERS: Record<string, Reader> = {
  ...FORMATS,
  string: ignore,
  enum: choices,
  nativeEnum: choices,
  literal: choices,
  number: set({ validator: 'num' }),
  int: whole,
  bigint: set({ validator: 'bigint' }),
  boolean: set({ validator: 'bool' }),
  stringbool: plain(set({ validator: 'bool' })),
  date: set({ validator: 'date' }),
}

const fallBack: Reader = (rules, step) =>
  set({ isRequired: false, default: step.args[0], checksDefault: true })(rules, step)

const optional: Reader = (rules, step) => {
  if (rules.default !== undefined) {
    rules.notes.push('its default is kept, as in Zod 4. Zod 3 ignores one that is made optional')
  }
  return set({ isRequired: false })(rules, step)
}

/** The steps that mean the same for a schema of any type. No variable is ever `null`. */
const OF_ANY_TYPE: Record<string, Reader> = {
  optional,
  nullish: optional,
  nonoptional: (rules, step) => set({ isRequired: rules.default === undefined })(rules, step),
  default: fallBack,
  prefault: fallBack,
  catch: (rules, step) => {
    rules.notes.push('.catch() becomes a default, so a bad value now fails')
    return !rules.isRequired || fallBack(rules, step)
  },
  describe,
  meta: (rules, { name, args }) => {
    const { description } = optionsIn(args[0])
    return description === undefined || describe(rules, { name, args: [description] })
  },
  nullable: ignore,
  brand: ignore,
  readonly: ignore,
}

const READERS: Record<string, Reader> = {
  ...OF_ANY_TYPE,
  ...FORMATS,
  min: bound('min'),
  gte: bound('min'),
  gt: bound('min', { isExclusive: true }),
  max: bound('max'),
  lte: bound('max'),
  lt: bound('max', { isExclusive: true }),
  length: exactLength,
  nonempty: bound('min', { value: 1 }),
  positive: bound('min', { value: 0, isExclusive: true }),
  nonnegative: bound('min', { value: 0 }),
  negative: bound('max', { value: 0, isExclusive: true }),
  nonpositive: bound('max', { value: 0 }),
  int: whole,
  regex: matching((given) => given),
  startsWith: holding('^', ''),
  endsWith: holding('', '$'),
  includes: holding('', ''),
  trim: set({ trims: true }),
  preprocess: (rules) => {
    const advice = rules.validator === 'str' ? '. If it drops an empty value, add emptyAsUnset' : ''
    rules.notes.push(`.preprocess() is left out${advice}`)
    return true
  },
}

/** The values of alternatives that are all a bare `z.literal()` or `z.enum()`. */
function literalsIn(alternatives: (Node | null)[], scope: Scope): unknown[] | undefined {
  const steps = alternatives.flatMap((one) => {
    const calls = callsOf(one ?? undefined, scope)
    return calls.length === 1 ? calls.map((call) => stepOf(call, scope)) : []
  })
  const literals = steps.filter(({ name }) => name === 'literal' || name === 'enum')
  if (literals.length < alternatives.length) return undefined
  return literals.flatMap(({ args }) => [args[0]].flat())
}

/** Reads `z.union([...])` or `.or()`, if it only adds choices or the empty text. */
function readAlternatives(rules: Rules, call: CallExpression, scope: Scope): boolean {
  const [first] = call.arguments
  const given = first && initializerOf(first, scope)
  const values = literalsIn(
    given?.type === 'ArrayExpression' ? given.elements : call.arguments,
    scope,
  )
  if (!values || values.includes(COMPUTED)) return false
  if (rules.choices || calleeName(call) === 'union') {
    rules.choices = [...(rules.choices ?? []), ...values]
    return true
  }
  if (values.some((value) => value !== '')) return false
  rules.empty = 'allowed'
  return true
}

/** Notes where a validator reads text in another way than the schema did. */
function readCoercion(rules: Rules, schema: Node, scope: Scope): void {
  const facts = factsOf(schema, scope)
  const { input, coerces, preprocesses } = facts
  if (inventsText(facts)) rules.notes.push('unset, it was the text "undefined", and is now missing')
  if (preprocesses || input === undefined || input === 'text') return
  if (!coerces) rules.notes.push(`it now reads text as a ${input}, which the schema refused`)
  else if (input === 'date') rules.notes.push(ISO_DATES_ONLY)
  else if (input === 'boolean') {
    rules.notes.push('z.coerce.boolean() took any text for true, and "false" and "0" are now false')
    if (!facts.whenUnset)
      rules.notes.push('it is required, as in Zod 4. Zod 3 takes it for false when unset')
  }
}

/** The name of what gives a schema its type, if that is Zod. `.array()` makes a schema of another type. */
function typeNameOf(calls: CallExpression[], scope: Scope): string | undefined {
  const [maker] = calls
  if (!maker || libraryOf(maker, scope) !== 'zod') return undefined
  if (calls.some((call) => calleeName(call) === 'array')) return 'array'
  const namespace = receiverOf(maker)
  const isIso = namespace?.type === 'MemberExpression' && keyOf(namespace.property) === 'iso'
  return isIso ? `iso.${calleeName(maker)}` : calleeName(maker)
}

/** Reads the call that starts a schema, and tells whether its type is known. */
function readMaker(rules: Rules, type: string, maker: CallExpression, scope: Scope): boolean {
  if (type === 'union') return readAlternatives(rules, maker, scope)
  return Object.hasOwn(MAKERS, type) && MAKERS[type]?.(rules, stepOf(maker, scope)) === true
}

/** The rules of one key's schema. `outerSteps` are those that its object adds, as `.partial()` does. */
export function zodRules(schema: Node, scope: Scope, outerSteps: Step[]): Rules {
  const rules = rulesFor('str', true)
  const calls = callsOf(schema, scope).reverse()
  const [maker, ...others] = calls
  const type = typeNameOf(calls, scope)
  if (maker && type && readMaker(rules, type, maker, scope)) {
    for (const call of others) {
      const isRead = calleeName(call) === 'or' && readAlternatives(rules, call, scope)
      if (!isRead) readStep(rules, stepOf(call, scope), READERS)
    }
    readCoercion(rules, schema, scope)
  } else {
    rules.notes.push(unknownSchema(type))
    const isOfAnyType = ({ name }: Step) =>
      Object.hasOwn(OF_ANY_TYPE, name) || OWN_CODE.includes(name)
    const steps = calls.map((call) => stepOf(call, scope)).filter(isOfAnyType)
    for (const step of steps) readStep(rules, step, OF_ANY_TYPE)
  }
  for (const step of outerSteps) readStep(rules, step, OF_ANY_TYPE)
  return rules
}

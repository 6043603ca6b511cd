// What a schema of any library asks of one variable.
import type { CallExpression } from '@babel/types'
import { calleeName } from '../../scan/nodes'
import type { Scope } from '../../scan/sites'
import { constantsOf } from './constants'

/** One call of a schema's chain, such as `.min(1)`. */
export interface Step {
  name: string
  args: unknown[]
}

/** A limit on a number, or on the length of a text. */
export interface Bound {
  side: 'min' | 'max'
  value: number | bigint
  isExclusive?: boolean
  /** The call that sets it. */
  step: string
}

/** The meaning of a schema, as far as its steps have been read. */
export interface Rules {
  validator: string
  /** Those options of the validator that no other member stands for. */
  options: Record<string, unknown>
  bounds: Bound[]
  pattern?: RegExp
  trims?: boolean
  choices?: unknown[]
  /** What it makes of an empty text, if it does not treat it as any other. */
  empty?: 'refused' | 'allowed' | 'unset' | undefined
  isRequired: boolean
  /** It may be `COMPUTED`. */
  default?: unknown
  /** Whether the library may hold the default to the other rules. */
  checksDefault?: boolean
  description?: string
  /** What is left out or changes, as sentences that follow the variable's name. */
  notes: string[]
}

/** Adds a step to the rules, and tells whether they can hold it. */
export type Reader = (rules: Rules, step: Step) => boolean

export const stepOf = (call: CallExpression, scope: Scope): Step => ({
  name: calleeName(call),
  args: constantsOf(call.arguments, scope),
})

export const rulesFor = (validator: string, isRequired: boolean): Rules => ({
  validator,
  options: {},
  bounds: [],
  isRequired,
  notes: [],
})

/** Reads a step by a library's table. A note never quotes an argument, which could be a secret. */
export function readStep(rules: Rules, step: Step, readers: Record<string, Reader>): void {
  const isRead = Object.hasOwn(readers, step.name) && readers[step.name]?.(rules, step)
  if (!isRead) rules.notes.push(`.${step.name}() is left out`)
}

/** The note on a schema of a type that no validator has. One from elsewhere has no `maker`. */
export function unknownSchema(maker: string | undefined): string {
  if (maker) return `.${maker}() is left out, so it is any text`
  return 'its schema is made elsewhere, and is left out: it is any text, and required unless it says otherwise here'
}

export const ISO_DATES_ONLY = 'a date must now be in ISO 8601, and a time must have a zone'

/** For a step that has no bearing on the value, such as an error's wording. */
export const ignore: Reader = () => true

/** For a step that always means the same. */
export const set =
  (meaning: Partial<Rules>): Reader =>
  (rules) => {
    Object.assign(rules, meaning)
    return true
  }

/** For a step that limits the value by its argument, or else by `fixed`. */
export const bound =
  (side: Bound['side'], fixed: Partial<Pick<Bound, 'value' | 'isExclusive'>> = {}): Reader =>
  (rules, { name, args }) => {
    const value = fixed.value ?? args[0]
    if (typeof value !== 'number' && typeof value !== 'bigint') return false
    rules.bounds.push({ ...fixed, side, value, step: name })
    return true
  }

export const exactLength: Reader = (rules, step) =>
  bound('min')(rules, step) && bound('max')(rules, step)

/** For a step that narrows text to what a validator takes. */
export const format =
  (validator: string, options: Rules['options'] = {}): Reader =>
  (rules, step) =>
    rules.validator === 'str' && set({ validator, options })(rules, step)

export const whole: Reader = (rules, step) =>
  rules.validator === 'port' || set({ validator: 'int' })(rules, step)

/** For a step that gives a pattern. A spec has room for one. */
export const matching =
  (patternOf: (argument: unknown) => unknown): Reader =>
  (rules, step) => {
    const pattern = patternOf(step.args[0])
    return pattern instanceof RegExp && !rules.pattern && set({ pattern })(rules, step)
  }

export const describe: Reader = (rules, step) => {
  const [description] = step.args
  return typeof description === 'string' && set({ description })(rules, step)
}

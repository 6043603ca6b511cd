// What the calls around an object of schemas mean for its keys.
import type { CallExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from '../../scan/meaning'
import { calleeName, receiverOf } from '../../scan/nodes'
import { holdsEnv } from '../../scan/schemas'
import type { Scope } from '../../scan/sites'
import { type Application, JOINING, OBJECT_MAKERS } from './application'
import { COMPUTED, constantsOf, optionsIn } from './constants'
import { type Library, libraryOf } from './library'
import { type Step, stepOf } from './rules'

/** Something that is left out or changes, and where it stands. */
export interface Note {
  node: Node
  message: string
}

/** These decide about other variables than those declared, or only label the object. */
const WITHOUT_BEARING = [
  'strict',
  'strip',
  'passthrough',
  'loose',
  'unknown',
  'readonly',
  'describe',
  'description',
  'meta',
  'label',
  'messages',
]
const PREFERENCES = ['prefs', 'preferences', 'options']
/** Those of Joi's preferences that change a declared variable, other than `presence`. */
const UNCONVERTED_PREFERENCES = { convert: false, noDefaults: true }
/** What Zod's calls on an object do to each key that they cover. */
const STEPS_FOR_KEYS = new Map([
  ['partial', 'optional'],
  ['required', 'nonoptional'],
])
const SELECTING = ['pick', 'omit']

/** Whether a call such as `.partial({ A: true })` covers a key. Without a mask, it covers all. */
const covers = ({ args: [mask] }: Step, key: string) =>
  mask === undefined || optionsIn(mask)[key] === true

/** Whether Zod's `.pick()` or `.omit()` takes a key out. */
export function isTakenOut(key: string, { calls }: Application, scope: Scope): boolean {
  const selecting = calls
    .map((call) => stepOf(call, scope))
    .filter(({ name }) => SELECTING.includes(name))
  return selecting.some(
    (step) => step.args[0] !== COMPUTED && covers(step, key) === (step.name === 'omit'),
  )
}

/** The steps that Zod's `.partial()` and `.required()` add to a key's schema. */
export function outerStepsOf(key: string, { calls }: Application, scope: Scope): Step[] {
  return calls.flatMap((call) => {
    const name = STEPS_FOR_KEYS.get(calleeName(call))
    return name && covers(stepOf(call, scope), key) ? [{ name, args: [] }] : []
  })
}

/** Joi's preferences for the object. Those of the schema beat those of the call. */
export function preferencesOf(
  { calls, applying }: Application,
  scope: Scope,
): Record<string, unknown> {
  const ofCall = applying?.arguments.slice(1) ?? []
  const ofSchema = calls
    .filter((call) => PREFERENCES.includes(calleeName(call)))
    .flatMap((call) => call.arguments)
  return Object.assign({}, ...constantsOf([...ofCall, ...ofSchema], scope).map(optionsIn))
}

function noteOnCall(call: CallExpression, scope: Scope): string | undefined {
  const { name, args } = stepOf(call, scope)
  if (JOINING.includes(name)) {
    const isElsewhere = (part: Node | undefined) =>
      part && initializerOf(part, scope).type !== 'ObjectExpression' && !libraryOf(part, scope)
    const hasUnseenPart = [receiverOf(call), call.arguments[0]].some(isElsewhere)
    return hasUnseenPart
      ? `.${name}() joins a schema that is not written out in this file, and is left out`
      : undefined
  }
  const isReadByArguments = [...SELECTING, ...STEPS_FOR_KEYS.keys(), ...PREFERENCES].includes(name)
  const isRead = isReadByArguments
    ? args[0] !== COMPUTED
    : [...OBJECT_MAKERS, ...WITHOUT_BEARING].includes(name)
  return isRead ? undefined : `.${name}() of the whole schema is left out`
}

/** Whether code of the project's own changes the env before the schema gets it. */
function getsChangedCopy(applying: CallExpression, scope: Scope): boolean {
  const source = applying.arguments.find((argument) => holdsEnv(argument, scope))
  if (!source || meaningOf(source, scope) === 'env') return false
  return initializerOf(source, scope).type === 'CallExpression'
}

/** All that is left out of an object's own rules. */
export function notesOnObject(application: Application, library: Library, scope: Scope): Note[] {
  const { calls, applying } = application
  const notes = calls.flatMap((node): Note[] => {
    const message = noteOnCall(node, scope)
    return message
      ? [{ node: node.callee.type === 'MemberExpression' ? node.callee.property : node, message }]
      : []
  })
  const last = applying ?? calls.at(-1)
  const preferences = library === 'joi' ? preferencesOf(application, scope) : {}
  for (const [key, value] of Object.entries(UNCONVERTED_PREFERENCES)) {
    const isSet = preferences[key] === value || preferences[key] === COMPUTED
    if (last && isSet) notes.push({ node: last, message: `The preference ${key} is left out` })
  }
  if (last && preferences.presence === COMPUTED) {
    notes.push({ node: last, message: 'The computed preference presence is taken for "required"' })
  }
  if (applying && getsChangedCopy(applying, scope)) {
    const advice = 'If that drops empty values, give cleanEnv the option emptyAsUnset'
    notes.push({
      node: applying,
      message: `The code that prepares the env for the schema is left out. ${advice}`,
    })
  }
  return notes
}

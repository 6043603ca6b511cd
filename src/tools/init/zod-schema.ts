// What the code of a Zod schema tells about the input that it expects.
import type { CallExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { calleeName, keyOf, receiverOf } from '../scan/nodes'
import type { Scope } from '../scan/sites'
import type { Conversion } from './conversion'

export type Input = 'text' | 'number' | 'bigint' | 'boolean' | 'date' | 'json'

/** Zod's functions, by the input of the schemas that they make. */
const MAKERS: Record<Input, string[]> = {
  text: ['string', 'ostring', 'enum', 'undefined', 'null', 'email', 'url', 'uuid'],
  number: ['number', 'onumber', 'int'],
  bigint: ['bigint'],
  boolean: ['boolean', 'oboolean'],
  date: ['date'],
  json: ['object', 'strictObject', 'array', 'record', 'tuple', 'intersection'],
}

const LITERALS = new Map<string | undefined, Input>([
  ['StringLiteral', 'text'],
  ['NumericLiteral', 'number'],
  ['UnaryExpression', 'number'],
  ['BigIntLiteral', 'bigint'],
  ['BooleanLiteral', 'boolean'],
])

/** Zod's functions that take the schema which they change, and at which position. */
const WRAPPERS = new Map([
  ['optional', 0],
  ['nullable', 0],
  ['preprocess', 1],
])

/** These leave an unset variable `undefined`, for themselves to deal with. */
const TAKE_UNSET = ['optional', 'nullish', 'default', 'catch', 'prefault']

/** What is known of a schema. */
export interface SchemaFacts {
  /** It is unknown for a schema that is made elsewhere, or that has alternatives. */
  input: Input | undefined
  /** Whether it is from `z.coerce`. */
  coerces: boolean
  /** Whether a function of the user's sees the input first. */
  preprocesses: boolean
  /** Whether it admits `null`. */
  isNullable: boolean
  /** What the outermost of its calls that cares makes of no value. */
  whenUnset: 'null' | 'undefined' | undefined
}

/** The calls that make a schema, the innermost last: `z.number()` in `z.optional(z.number().int())`. */
export function callsOf(
  expression: Node | undefined,
  scope: Scope,
  seen: Node[] = [],
): CallExpression[] {
  const node = expression && initializerOf(expression, scope)
  if (node?.type !== 'CallExpression' || seen.includes(node)) return []
  if (calleeName(node) === 'require') return []
  const inner = callsOf(receiverOf(node), scope, [...seen, node])
  if (inner.length > 0) return [node, ...inner]
  const position = WRAPPERS.get(calleeName(node))
  const wrapped = position === undefined ? undefined : node.arguments[position]
  return [node, ...callsOf(wrapped, scope, [...seen, node])]
}

function inputOf(calls: CallExpression[], scope: Scope): Input | undefined {
  const maker = calls.at(-1)
  const deciding = calls.map(calleeName).find((name) => ['array', 'and', 'or'].includes(name))
  if (!maker || deciding === 'or') return undefined
  if (deciding) return 'json'
  const meaning = meaningOf(maker.callee, scope)
  if (meaning === 'znv.port') return 'number'
  if (meaning === 'znv.deprecate') return 'text'
  // A function that is not a method of `z` is the user's own, whatever its name.
  if (!receiverOf(maker)) return undefined
  const name = calleeName(maker)
  if (name === 'literal') return LITERALS.get(maker.arguments[0]?.type)
  return (Object.keys(MAKERS) as Input[]).find((input) => MAKERS[input].includes(name))
}

function unsetUnder(call: string): SchemaFacts['whenUnset'] {
  if (call === 'nullable' || call === 'null') return 'null'
  return TAKE_UNSET.includes(call) ? 'undefined' : undefined
}

export function factsOf(schema: Node, scope: Scope): SchemaFacts {
  const calls = callsOf(schema, scope)
  const names = calls.map(calleeName)
  const maker = calls.at(-1)
  const namespace = maker && receiverOf(maker)
  return {
    input: inputOf(calls, scope),
    coerces: namespace?.type === 'MemberExpression' && keyOf(namespace.property) === 'coerce',
    preprocesses: names.includes('preprocess'),
    isNullable: names.includes('nullable') || names.includes('nullish'),
    whenUnset: names.map(unsetUnder).find((value) => value !== undefined),
  }
}

/** Whether a schema makes the text "undefined" of no value, as `z.coerce.string()` does. */
export const inventsText = ({ input, coerces, preprocesses, whenUnset }: SchemaFacts): boolean =>
  input === 'text' && coerces && !preprocesses && !whenUnset

/** `schema()` does not let `z.coerce.string()` invent a value. */
export function noteInventedText(schema: Node, scope: Scope, conversion: Conversion): void {
  if (!inventsText(factsOf(schema, scope))) return
  conversion.note(schema, 'Unset, this variable was the text "undefined", and is now missing')
}

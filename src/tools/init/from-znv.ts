import type { CallExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { calleeName, propertyOf, receiverOf } from '../scan/nodes'
import type { Scope } from '../scan/sites'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'
import { callCode } from './write-code'

/** znv turns text into what a kind of schema expects. Here, the validator that does the same. */
const READERS = [
  { validator: 'num', kinds: ['number', 'int', 'port'] },
  { validator: 'bool', kinds: ['boolean'] },
  { validator: 'date', kinds: ['date'] },
  { validator: 'json', kinds: ['object', 'array', 'record', 'tuple', 'intersection'] },
]

/** Kinds of schema that may expect something other than text, for which no validator stands. */
const UNCERTAIN_KINDS = ['bigint', 'union', 'discriminatedUnion', 'nativeEnum', 'lazy']

/** Zod's functions that take the schema which they change. */
const WRAPPING_KINDS = ['optional', 'nullable']

/** znv's own schemas, as they go on after `z.` */
const ZNV_SCHEMAS = new Map([
  ['znv.port', 'number().int().min(0).max(65535)'],
  ['znv.deprecate', 'undefined()'],
])

/** A function that the converted module declares, to do what znv did ahead of a schema. */
interface Preprocessor {
  name: string
  typescript: string
  javascript: string
}

const OR_NULL: Preprocessor = {
  name: 'orNull',
  typescript: '(value: unknown) => value ?? null',
  javascript: '(value) => value ?? null',
}

const MODE = '`${process.env.NODE_ENV}`'
const VALUE_OR_DEFAULT = `value ?? defaults[${MODE} in defaults ? ${MODE} : '_']`
const OR_DEFAULT: Preprocessor = {
  name: 'orDefault',
  typescript: `(defaults: { [mode: string]: unknown }) => (value: unknown) => ${VALUE_OR_DEFAULT}`,
  javascript: `(defaults) => (value) => ${VALUE_OR_DEFAULT}`,
}

/** Declares a function ahead of the specs, once, and returns its name. */
function declare(preprocessor: Preprocessor, conversion: Conversion): string {
  const name = conversion.freeName(preprocessor.name)
  const isTypeScript = /\.[cm]?tsx?$/.test(conversion.file)
  const code = isTypeScript ? preprocessor.typescript : preprocessor.javascript
  conversion.preamble.add(`const ${name} = ${code};`)
  return name
}

/** What the module calls Zod. It is imported if the module has no `z` yet. */
const zodIn = (conversion: Conversion): string =>
  /\bz\b/.test(conversion.text) ? 'z' : conversion.import('z', 'zod')

/** The calls that make a schema, the innermost last: `z.number()` in `z.optional(z.number().int())`. */
function callsOf(node: Node | undefined): CallExpression[] {
  if (node?.type !== 'CallExpression') return []
  const receiver = receiverOf(node)
  if (receiver?.type === 'CallExpression') return [node, ...callsOf(receiver)]
  const isWrapping = WRAPPING_KINDS.includes(calleeName(node))
  return isWrapping ? [node, ...callsOf(node.arguments[0])] : [node]
}

function isUncertain(innermost: CallExpression): boolean {
  const kind = calleeName(innermost)
  if (kind === 'literal') return innermost.arguments[0]?.type !== 'StringLiteral'
  return UNCERTAIN_KINDS.includes(kind)
}

/** Whether znv gives `null` for an unset variable with this schema. */
function isNullWhenUnset(calls: CallExpression[]): boolean {
  const names = calls.map(calleeName)
  return names.includes('nullable') && !names.includes('default') && !names.includes('optional')
}

/** One entry is a schema, or an object of `schema`, `description` and `defaults`. */
function convertEntry(entry: Node, scope: Scope, conversion: Conversion): string {
  const schemaNode = propertyOf(entry, 'schema') ?? entry
  const calls = callsOf(initializerOf(schemaNode, scope))
  const innermost = calls.at(-1)

  const replacement = innermost && ZNV_SCHEMAS.get(meaningOf(innermost.callee, scope) ?? '')
  if (replacement) {
    conversion.replace(innermost, `${zodIn(conversion)}.${replacement}`)
  } else if (!innermost || isUncertain(innermost)) {
    const advice = 'if it expects anything else, wrap it in z.preprocess()'
    conversion.note(schemaNode, `This schema now gets the raw text: ${advice}`)
  }

  let schema = conversion.codeOf(schemaNode)
  const preprocess = (step: string) => `${zodIn(conversion)}.preprocess(${step}, ${schema})`
  if (isNullWhenUnset(calls)) schema = preprocess(declare(OR_NULL, conversion))
  const defaults = propertyOf(entry, 'defaults')
  if (defaults) {
    schema = preprocess(`${declare(OR_DEFAULT, conversion)}(${conversion.codeOf(defaults)})`)
  }

  const options: string[] = []
  const description = propertyOf(entry, 'description')
  if (description) options.push(`desc: ${conversion.codeOf(description)}`)
  const reader = innermost && READERS.find(({ kinds }) => kinds.includes(calleeName(innermost)))
  if (reader) options.push(`readAs: ${conversion.import(reader.validator, 'envkeel')}()`)
  else options.push('emptyAsUnset: false')
  return callCode(conversion.import('schema', 'envkeel'), [schema], options)
}

/** The `cleanEnv` call for znv's `parseEnv`. */
export function convertZnv(call: SpecCall, conversion: Conversion): string {
  const { node, specs, scope, options } = call
  if (options) {
    conversion.note(options, 'The reporter is left out: see the reporter option of cleanEnv')
  }
  const specLines = specs.flatMap((object) =>
    conversion.convertObject(object, scope, ({ value }) => convertEntry(value, scope, conversion)),
  )
  const [source] = node.arguments
  return conversion.cleanEnvCall(source ? conversion.codeOf(source) : 'process.env', specLines)
}

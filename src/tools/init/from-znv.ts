import type { Node } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { propertyOf } from '../scan/nodes'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'
import { type Entry, entriesOf, specsOf } from './entries'
import { withComments } from './format/comments'
import { member } from './members'
import { spanOf } from './module-editor'
import { callCode } from './write-code'
import { DEFAULT_FOR, READING_FUNCTIONS } from './znv-functions'
import { factsOf, type Input, noteInventedText, type SchemaFacts } from './zod-schema'

/** The validators that take what znv takes for a kind of input. `date()` takes far less. */
const READERS = new Map<Input, string>([
  ['number', 'num'],
  ['bigint', 'bigint'],
  ['boolean', 'bool'],
  ['json', 'json'],
])

/** znv's own schemas, as they go on after `z.` */
const ZNV_SCHEMAS = new Map([
  ['znv.port', 'number().int().min(0).max(65535)'],
  ['znv.deprecate', 'undefined()'],
])

/** What the module calls Zod. It is imported if the module has no `z` yet. */
const zodIn = (conversion: Conversion): string =>
  conversion.freeName('z') === 'z' ? conversion.import('z', 'zod') : 'z'

/** Writes out each of znv's own schemas, wherever it stands. */
export function replaceZnvSchemas(conversion: Conversion): void {
  for (const { node, scope } of conversion.sites) {
    if (node.type !== 'CallExpression') continue
    const replacement = ZNV_SCHEMAS.get(meaningOf(node.callee, scope) ?? '')
    if (!replacement) continue
    conversion.replace(node, `${zodIn(conversion)}.${replacement}`)
    conversion.drop(node)
  }
}

/** How text becomes a schema's input: by a validator, by a function of the module, or not at all. */
function readingOf(
  { input, coerces, preprocesses, isNullable }: SchemaFacts,
  conversion: Conversion,
) {
  if (input === undefined || input === 'text') return {}
  // Zod's own coercion gives the same as znv's, but that it takes the text "false" for true.
  if (coerces && !preprocesses && input !== 'boolean' && input !== 'json') return {}
  // A validator refuses what it cannot read, and JSON's `null`. znv leaves both to the schema.
  const seesAnyText = coerces || preprocesses || (input === 'json' && isNullable)
  const validator = seesAnyText ? undefined : READERS.get(input)
  if (validator) return { validator: conversion.import(validator, 'envkeel') }
  return { read: conversion.declare(READING_FUNCTIONS[input]) }
}

/** The `NODE_ENV` by which znv picks a default, which is the source's. */
function modeCode({ node, scope }: SpecCall, conversion: Conversion): string {
  const [source] = node.arguments
  if (!source) return 'process.env.NODE_ENV'
  const object = initializerOf(source, scope)
  const isListed =
    object.type === 'ObjectExpression' &&
    object.properties.every(({ type }) => type === 'ObjectProperty')
  if (!isListed) return `${conversion.operandCode(source)}.NODE_ENV`
  const mode = propertyOf(object, 'NODE_ENV')
  return mode ? conversion.codeOf(mode) : 'undefined'
}

/** One entry is a schema, or an object of `schema`, `description` and `defaults`. */
function convertEntry(value: Node, call: SpecCall, conversion: Conversion): string {
  const entry = initializerOf(value, call.scope)
  const schema = propertyOf(entry, 'schema') ?? value
  const defaults = propertyOf(entry, 'defaults')
  const description = propertyOf(entry, 'description')
  const facts = factsOf(schema, call.scope)
  if (facts.input === undefined) {
    const advice = 'if it expects anything else, give it a readAs, such as num()'
    conversion.note(schema, `This schema now gets the raw text: ${advice}`)
  }
  if (!defaults) noteInventedText(schema, call.scope, conversion)

  const { validator, read } = readingOf(facts, conversion)
  const parameter = conversion.freeName('raw')
  let input = parameter
  if (defaults) {
    const args = [modeCode(call, conversion), conversion.codeOf(defaults)]
    input += ` ?? ${callCode(conversion.declare(DEFAULT_FOR), args, [])}`
  }
  if (read) input = `${read}(${input})`
  if (facts.whenUnset === 'null') input += ' ?? null'
  const step = input === `${read}(${parameter})` ? read : `(${parameter}) => ${input}`
  const code = conversion.codeOf(schema)
  const prepared = input === parameter ? code : `${zodIn(conversion)}.preprocess(${step}, ${code})`

  const options = description ? [`desc: ${conversion.codeOf(description)}`] : []
  options.push(validator ? `readAs: ${validator}()` : 'emptyAsUnset: false')
  return callCode(conversion.import('schema', 'envkeel'), [prepared], options)
}

/** An entry's object is taken apart, so the comments in it move above the key. */
function withInnerComments(entry: Entry, { text }: Conversion): Entry {
  const object = entry.item?.value
  if (object?.type !== 'ObjectExpression') return entry
  const { items, below } = withComments(text, object.properties, spanOf(object))
  const comments = [...items.flatMap(({ above, beside }) => [...above, ...beside]), ...below]
  return { ...entry, above: [...entry.above, ...comments.filter(Boolean)] }
}

/** The `cleanEnv` call for znv's `parseEnv`. */
export function convertZnv(call: SpecCall, conversion: Conversion): string {
  const { node, scope } = call
  const [source, schemas, reporter] = node.arguments
  if (reporter) {
    conversion.note(reporter, 'The reporter is left out: see the reporter option of cleanEnv')
    conversion.drop(reporter)
  }
  const entries = schemas ? entriesOf(schemas, scope, conversion) : []
  return conversion.cleanEnvCall({
    source: member(source ? conversion.codeOf(source) : 'process.env'),
    specs: specsOf(
      entries.map((entry) => withInnerComments(entry, conversion)),
      ({ value }) => convertEntry(value, call, conversion),
      conversion,
    ),
    options: conversion.reporterFor(node, false),
  })
}

import type { CallExpression, Node } from '@babel/types'
import { initializerOf, meaningOf } from '../scan/meaning'
import { calleeName, propertyOf } from '../scan/nodes'
import type { Scope } from '../scan/sites'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'

/** znv turns text into what a schema expects. Here, the envkeel validator that does the same. */
const COERCIONS: [RegExp, string][] = [
  [/^(number|int|port)$/, 'num'],
  [/^boolean$/, 'bool'],
  [/^date$/, 'date'],
  [/^(object|array|record|tuple|intersection)$/, 'json'],
]

/** The calls that make a schema, the innermost last: `z.number()` in `z.optional(z.number().int())`. */
function callsOf(node: Node | undefined): CallExpression[] {
  if (node?.type !== 'CallExpression') return []
  const isChained =
    node.callee.type === 'MemberExpression' && node.callee.object.type === 'CallExpression'
  const inner = isChained
    ? (node.callee as { object: Node }).object
    : /^(optional|nullable)$/.test(calleeName(node))
      ? node.arguments[0]
      : undefined
  return [node, ...callsOf(inner)]
}

/** Declares a function ahead of the specs, once, and returns its name. `code` marks each parameter's type with `<>`. */
function declare(conversion: Conversion, wanted: string, code: string): string {
  const name = conversion.freeName(wanted)
  conversion.preamble.add(
    `const ${name} = ${code.replace(/<([^>]*)>/g, /\.[cm]?tsx?$/.test(conversion.file) ? ': $1' : '')};`,
  )
  return name
}

function convertSpec(entry: Node, scope: Scope, conversion: Conversion): string {
  const node = propertyOf(entry, 'schema') ?? entry
  const calls = callsOf(initializerOf(node, scope))
  const root = calls.at(-1)
  const kind = root ? calleeName(root) : ''
  const zod = () => (/\bz\b/.test(conversion.text) ? 'z' : conversion.import('z', 'zod'))
  const own = root && meaningOf(root.callee, scope)
  if (root && own === 'znv.port')
    conversion.replace(root, `${zod()}.number().int().min(0).max(65535)`)
  else if (root && own === 'znv.deprecate') conversion.replace(root, `${zod()}.undefined()`)
  else if (
    !root ||
    /^(bigint|union|discriminatedUnion|nativeEnum|lazy)$/.test(kind) ||
    (kind === 'literal' && root.arguments[0]?.type !== 'StringLiteral')
  ) {
    conversion.note(
      node,
      'This schema now gets the raw text: if it expects anything else, wrap it in z.preprocess()',
    )
  }

  // What znv does ahead of a schema, the last step first.
  const steps: string[] = []
  const validator = COERCIONS.find(([kinds]) => kinds.test(kind))?.[1]
  const defaults = propertyOf(entry, 'defaults')
  if (
    calls.some((call) => calleeName(call) === 'nullable') &&
    !calls.some((call) => /^(default|optional)$/.test(calleeName(call)))
  ) {
    steps.push(declare(conversion, 'orNull', '(value<unknown>) => value ?? null'))
  }
  if (defaults) {
    const code =
      "(defaults<{ [mode: string]: unknown }>) => (value<unknown>) => value ?? defaults[`${process.env.NODE_ENV}` in defaults ? `${process.env.NODE_ENV}` : '_']"
    steps.push(`${declare(conversion, 'orDefault', code)}(${conversion.codeOf(defaults)})`)
  }
  if (validator) {
    const code = `(text<unknown>) => (typeof text === 'string' ? ${conversion.import(validator, 'envkeel')}()._parse(text) : text)`
    steps.push(declare(conversion, `to${validator[0]?.toUpperCase()}${validator.slice(1)}`, code))
  }

  const description = propertyOf(entry, 'description')
  const options = [
    ...(description ? [`desc: ${conversion.codeOf(description)}`] : []),
    ...(validator ? [] : ['emptyAsUnset: false']),
  ]
  const schema = steps.reduce(
    (inner, step) => `${zod()}.preprocess(${step}, ${inner})`,
    conversion.codeOf(node),
  )
  return `${conversion.import('schema', 'envkeel')}(${schema}${options.length ? `, { ${options.join(', ')} }` : ''})`
}

/** The `cleanEnv` call for znv's `parseEnv`. */
export function convertZnv(
  { node, specs, scope, options }: SpecCall,
  conversion: Conversion,
): string {
  if (options)
    conversion.note(options, 'The reporter is left out: see the reporter option of cleanEnv')
  const lines = specs.flatMap((object) =>
    conversion.convertObject(object, scope, ({ value }) => convertSpec(value, scope, conversion)),
  )
  return conversion.cleanEnvCall(
    node.arguments[0] ? conversion.codeOf(node.arguments[0]) : 'process.env',
    lines,
    [],
  )
}

import type { CallExpression, Node } from '@babel/types'
import type { SpecCall } from '../scan/declarations'
import { initializerOf, meaningOf } from '../scan/meaning'
import type { Scope } from '../scan/sites'
import { keyOf, literalOf, propertyOf } from '../scan/syntax'
import type { Conversion } from './conversion'

/** znv turns text into what a schema expects. Here, the envkeel validator that does the same. */
const COERCIONS: [RegExp, string][] = [
  [/^(number|int|port)$/, 'num'],
  [/^boolean$/, 'bool'],
  [/^date$/, 'date'],
  [/^(object|array|record|tuple|intersection)$/, 'json'],
]

/** The first call of a chain: `z.number()` in `z.number().int()`. */
const rootOf = (node: Node): CallExpression | undefined =>
  node.type !== 'CallExpression'
    ? undefined
    : node.callee.type === 'MemberExpression' && node.callee.object.type === 'CallExpression'
      ? rootOf(node.callee.object)
      : node

function convertSchema(node: Node, scope: Scope, conversion: Conversion): string {
  const root = rootOf(initializerOf(node, scope))
  const callee = root?.callee.type === 'MemberExpression' ? root.callee.property : root?.callee
  const kind = (callee && keyOf(callee)) ?? ''
  const zod = () => (/\bz\b/.test(conversion.text) ? 'z' : conversion.import('z', 'zod'))
  const own = root && meaningOf(root.callee, scope)
  if (root && own === 'znv.port')
    conversion.replace(root, `${zod()}.number().int().min(0).max(65535)`)
  else if (root && own === 'znv.deprecate') {
    conversion.replace(root, `${zod()}.undefined()`)
  } else if (
    !root ||
    /^(bigint|union|discriminatedUnion|nativeEnum|lazy)$/.test(kind) ||
    (kind === 'literal' && root.arguments[0]?.type !== 'StringLiteral')
  ) {
    conversion.note(
      node,
      'This schema now gets the raw text: if it expects anything else, wrap it in z.preprocess()',
    )
  }

  const validator = COERCIONS.find(([kinds]) => kinds.test(kind))?.[1]
  if (!validator) return conversion.codeOf(node)
  const helper = conversion.freeName(`to${validator[0]?.toUpperCase()}${validator.slice(1)}`)
  const parameter = /\.[cm]?tsx?$/.test(conversion.file) ? 'text: unknown' : 'text'
  conversion.preamble.add(
    `const ${helper} = (${parameter}) => (typeof text === 'string' ? ${conversion.import(validator, 'envkeel')}()._parse(text) : text);`,
  )
  return `${zod()}.preprocess(${helper}, ${conversion.codeOf(node)})`
}

function convertDefaults(defaults: Node | undefined, conversion: Conversion): string[] {
  if (!defaults) return []
  const code = (key: string) => {
    const value = propertyOf(defaults, key)
    return value && conversion.codeOf(value)
  }
  const keys =
    defaults.type === 'ObjectExpression'
      ? defaults.properties.map((member) => ('key' in member ? keyOf(member.key) : undefined))
      : [undefined]
  if (keys.some((key) => !/^(_|production|development|test)$/.test(key ?? ''))) {
    conversion.note(
      defaults,
      'Only the defaults for production, development, test and _ are carried over',
    )
  }
  const production = code('production') ?? code('_')
  const development = code('development') ?? code('_')
  const test = code('test') ?? code('_')
  // In znv, an undefined default makes the variable required.
  return Object.entries({
    default: production,
    devDefault: development === production ? undefined : development,
    testDefault: test === development ? undefined : test,
  })
    .filter(([, value]) => value !== undefined && value !== 'undefined')
    .map(([key, value]) => `${key}: ${value}`)
}

/** The `cleanEnv` call for znv's `parseEnv`. */
export function convertZnv(
  { node, specs, scope, options }: SpecCall,
  conversion: Conversion,
): string {
  if (options)
    conversion.note(options, 'The reporter is left out: see the reporter option of cleanEnv')
  const lines = specs.flatMap((object) =>
    conversion.convertObject(object, scope, ({ value }) => {
      const description = propertyOf(value, 'description')
      const own = [
        ...(literalOf(description) ? [`desc: ${conversion.codeOf(description as Node)}`] : []),
        ...convertDefaults(propertyOf(value, 'defaults'), conversion),
      ]
      const inner = convertSchema(propertyOf(value, 'schema') ?? value, scope, conversion)
      return `${conversion.import('schema', 'envkeel')}(${inner}${own.length ? `, { ${own.join(', ')} }` : ''})`
    }),
  )
  return conversion.cleanEnvCall(
    node.arguments[0] ? conversion.codeOf(node.arguments[0]) : 'process.env',
    lines,
    [],
  )
}

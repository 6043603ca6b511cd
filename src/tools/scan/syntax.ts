import type { ParserOptions, ParserPlugin } from '@babel/parser'
import type { CallExpression, Node, Program } from '@babel/types'
import { splitLines } from '../text/lines'

/** Whether the scanner reads files of this name. Declaration files hold no code. */
export const isSourceFile = (file: string): boolean =>
  /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|prisma)$/.test(file) && !/\.d\.[cm]?ts$/.test(file)

/** The syntaxes to try in turn: a cast and a JSX tag can look alike, and `.js` may hold Flow or TypeScript. */
function dialectsOf(file: string): ParserPlugin[][] {
  if (/\.[cm]?jsx?$/.test(file)) return [['jsx'], ['jsx', 'flow'], ['jsx', 'typescript']]
  return file.endsWith('x') ? [['jsx', 'typescript']] : [['typescript'], ['jsx', 'typescript']]
}

/** Parses a script leniently. `start` places it within a larger file. Throws a `SyntaxError`. */
export async function parseScript(
  code: string,
  file: string,
  start?: Pick<ParserOptions, 'startLine' | 'startColumn' | 'startIndex'>,
): Promise<Program> {
  // Loaded here, so that tools which scan nothing do not pay for it.
  const { parse } = await import('@babel/parser')
  let failure: unknown
  for (const dialect of dialectsOf(file)) {
    try {
      return parse(code, {
        ...start,
        sourceType: 'unambiguous',
        errorRecovery: true,
        attachComment: false,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
        plugins: [
          ...dialect,
          'decorators',
          'decoratorAutoAccessors',
          'deprecatedImportAssert',
          'exportDefaultFrom',
        ],
      }).program
    } catch (error) {
      failure ??= error
    }
  }
  throw failure
}

/** The start and end of each script in a component: Astro's front matter, and `<script>` elements. */
function scriptRanges(text: string, file: string): [number, number][] {
  const ranges: [number, number][] = []
  const tags = /<!--|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g
  const front = file.endsWith('.astro') && /^(\s*---)(.*?)\n---/s.exec(text)
  if (front) {
    ranges.push([(front[1] as string).length, front[0].length - 3])
    tags.lastIndex = front[0].length
  }
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const attributes = tag[1]
    if (attributes?.endsWith('/')) continue
    const end = text.indexOf(attributes === undefined ? '-->' : '</script', tags.lastIndex)
    if (end < 0) break
    const isCode =
      attributes !== undefined && !/\btype=["'](?!module|\w+\/(java|type)script)/.test(attributes)
    if (isCode) ranges.push([tags.lastIndex, end])
    tags.lastIndex = end
  }
  return ranges
}

/** A file's syntax trees: one, or one for each script of a component. */
export async function parseFile(text: string, file: string): Promise<Program[]> {
  if (!/\.(vue|svelte|astro)$/.test(file)) return [await parseScript(text, file)]
  const scripts = scriptRanges(text, file).map(([start, end]) => {
    const before = splitLines(text.slice(0, start))
    return parseScript(text.slice(start, end), file, {
      startIndex: start,
      startLine: before.length,
      startColumn: before.at(-1)?.length,
    })
  })
  return Promise.all(scripts)
}

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
])

/** Whether a node only wraps an expression, as a cast does. */
export const isWrapper = (node: Node): node is Node & { expression: Node } =>
  WRAPPERS.has(node.type)

/** The expression inside any casts. */
export const unwrap = (node: Node): Node => (isWrapper(node) ? unwrap(node.expression) : node)

/** The text of a literal string, number or boolean. */
export function literalOf(wrapped: Node | null | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped)
  if (node?.type === 'TemplateLiteral')
    return node.expressions.length ? undefined : (node.quasis[0]?.value.cooked ?? undefined)
  if (
    node?.type === 'UnaryExpression' &&
    node.operator === '-' &&
    node.argument.type === 'NumericLiteral'
  )
    return `-${node.argument.value}`
  return node?.type === 'StringLiteral' ||
    node?.type === 'NumericLiteral' ||
    node?.type === 'BooleanLiteral'
    ? String(node.value)
    : undefined
}

/** The name of a property, a member or an import, unless it is computed. */
export const keyOf = (key: Node, isComputed?: boolean): string | undefined =>
  key.type === 'Identifier' && !isComputed ? key.name : literalOf(key)

/** The name of what is called: `exit` in both `exit()` and `process.exit()`. Empty if it has none. */
export const calleeName = ({ callee }: CallExpression): string =>
  keyOf(callee.type === 'MemberExpression' ? callee.property : callee) ?? ''

/** The value of an object literal's property. */
export function propertyOf(object: Node | null | undefined, name: string): Node | undefined {
  const node = object && unwrap(object)
  if (node?.type !== 'ObjectExpression') return undefined
  for (const property of node.properties) {
    if (property.type === 'ObjectProperty' && keyOf(property.key, property.computed) === name)
      return property.value
  }
  return undefined
}

import type { ParserOptions, ParserPlugin } from '@babel/parser'
import type { Program } from '@babel/types'
import { splitLines } from '../text/lines'
import { isComponentFile } from '../tree/paths'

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

/** A stretch of a file's text. */
export interface Span {
  start: number
  end: number
}

/** A `type` that is neither a module nor a script, such as JSON's. */
const DATA_TYPE_ATTRIBUTE = /\btype=["'](?!module|\w+\/(java|type)script)/

/** The code between the `---` lines at the top of an Astro component. */
export function findFrontMatter(text: string): Span | undefined {
  const { opening, code } = /^(?<opening>\s*---)(?<code>.*?\n)---/s.exec(text)?.groups ?? {}
  if (opening === undefined || code === undefined) return undefined
  return { start: opening.length, end: opening.length + code.length }
}

/** The code in the `<script>` elements after `from`, unless they are commented out. */
function findScripts(text: string, from: number): Span[] {
  const scripts: Span[] = []
  const commentOrScript = /<!--|<script(?=[\s>])(?<attributes>(?:"[^"]*"|'[^']*'|[^"'<>])*)>/g
  commentOrScript.lastIndex = from
  for (let tag = commentOrScript.exec(text); tag; tag = commentOrScript.exec(text)) {
    const attributes = tag.groups?.attributes
    const isComment = attributes === undefined
    const isSelfClosing = attributes?.endsWith('/')
    if (isSelfClosing) continue
    const start = commentOrScript.lastIndex
    const end = text.indexOf(isComment ? '-->' : '</script', start)
    if (end === -1) break
    if (!isComment && !DATA_TYPE_ATTRIBUTE.test(attributes)) scripts.push({ start, end })
    commentOrScript.lastIndex = end
  }
  return scripts
}

function parseSpan(text: string, file: string, { start, end }: Span): Promise<Program> {
  const linesBefore = splitLines(text.slice(0, start))
  return parseScript(text.slice(start, end), file, {
    startIndex: start,
    startLine: linesBefore.length,
    startColumn: linesBefore.at(-1)?.length,
  })
}

/** A file's syntax trees: one, or one for each script of a component. */
export async function parseFile(text: string, file: string): Promise<Program[]> {
  if (!isComponentFile(file)) return [await parseScript(text, file)]
  const frontMatter = file.endsWith('.astro') ? findFrontMatter(text) : undefined
  const scripts = findScripts(text, frontMatter?.end ?? 0)
  const spans = frontMatter ? [frontMatter, ...scripts] : scripts
  return Promise.all(spans.map((span) => parseSpan(text, file, span)))
}

// What a file's text says before it is parsed. Parsing every file would take several times as long
// as the rest of the audit, so these answers choose the files that are worth it.

/** An import as the text has it. It may stand in a comment, or bring only types. */
export interface Mention {
  specifier: string
  /** What stands between `import` or `export` and `from`, if anything does. */
  clause: string | undefined
  /** It is an `import()`, or a `require()` that is indented or in a branch, and so may never be run. */
  isLazy: boolean
}

const STATIC_IMPORT = /\b(?:import|export)\b(?<clause>[^"'`;()=]{1,5000}?)\bfrom/
const OTHER_IMPORT = /\b(?:import|require)\s*(?:\(\s*(?:\/\*[^*]*\*\/\s*)?)?/
const IMPORT = new RegExp(
  `(?:${STATIC_IMPORT.source}\\s*|${OTHER_IMPORT.source})["'](?<specifier>[^"'\\n]+)["']`,
  'g',
)
/** `type { A }`, `type A`, or `{ type A, type B }` */
const ONLY_TYPES = /^\s*(type\s+\S|\{\s*(type\s[^,}]+(,\s*|(?=\})))+\})/

/** The start of a line that is indented, or that opens a branch or a function. */
const CONDITIONAL_START = /^\s|=>|&&|\|\||\?|\b(if|else|try|case|function)\b/

/** What may stand before a directive, and a directive. */
const PROLOGUE_PART = /[\s;]+|(?:\/\/|#!).*|\/\*[\s\S]*?\*\/|["'](?<directive>use [\w :]+)["']/gy

function isLazyAt(text: string, { 0: written, index }: RegExpExecArray): boolean {
  if (!written.startsWith('require')) return /^import\s*\(/.test(written)
  return CONDITIONAL_START.test(text.slice(text.lastIndexOf('\n', index) + 1, index))
}

/** The imports and re-exports that a text seems to have. */
export function mentionsIn(text: string): Mention[] {
  return [...text.matchAll(IMPORT)].flatMap((match) => {
    const { specifier = '', clause } = match.groups ?? {}
    return ONLY_TYPES.test(clause ?? '') ? [] : { specifier, clause, isLazy: isLazyAt(text, match) }
  })
}

/** A text without its imports and re-exports. */
export const withoutImports = (text: string): string => text.replace(IMPORT, '')

/** Whether an import may bring the export of this name. */
export const mayBring = ({ clause }: Mention, name: string): boolean =>
  clause === undefined || name === 'default' || clause.includes('*') || clause.includes(name)

/** Whether a text starts with a directive, such as `use client`. */
export function hasDirective(text: string, directive: string): boolean {
  return [...text.matchAll(PROLOGUE_PART)].some(({ groups }) => groups?.directive === directive)
}

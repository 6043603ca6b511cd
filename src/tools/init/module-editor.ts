import type { Node } from '@babel/types'
import { EnvToolError } from '../project/error'
import { collectSites, type Site } from '../scan/sites'
import { parseScript, type Span } from '../scan/syntax'
import { newlineOf } from '../text/lines'
import { type ImportedName, importStatement } from './write-code'

const MODULE_STATEMENTS = new Set([
  'ImportDeclaration',
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
])

/** Where a node stands in its file. A parsed node always knows. */
export const spanOf = ({ start, end }: Node): Span => ({ start: start ?? 0, end: end ?? 0 })

export const isWithin = (node: Node, { start, end }: Span): boolean =>
  spanOf(node).start >= start && spanOf(node).end <= end

/** The nodes of a module that is to be edited. */
export async function parseModule(text: string, file: string): Promise<Site[]> {
  try {
    return collectSites(await parseScript(text, file))
  } catch (error) {
    const line = (error as { loc?: { line: number } }).loc?.line ?? 1
    throw new EnvToolError(`${file}:${line}: The file cannot be parsed`)
  }
}

/** Whether an identifier is the `a` of `x.a` or of `{ a: 1 }`, and so names no variable. */
function isPropertyName({ node, parent }: Site): boolean {
  const owner = parent?.node
  if (owner?.type === 'ObjectProperty') return owner.key === node
  return owner !== undefined && 'property' in owner && owner.property === node
}

/** Changes parts of a module, and leaves every other character as it is. */
export class ModuleEditor {
  private readonly edits: (Span & { text: string })[] = []
  /** For each module to import from, the names to take. */
  private readonly imports = new Map<string, Map<string, ImportedName>>()

  constructor(
    readonly text: string,
    readonly file: string,
    readonly sites: Site[],
  ) {}

  /** A node's code, with the edits made inside it so far. */
  codeOf(node: Node): string {
    return this.codeIn(spanOf(node))
  }

  replace(node: Node, text: string): void {
    this.replaceSpan(spanOf(node), text)
  }

  replaceSpan(span: Span, text: string): void {
    this.edits.push({ ...span, text })
  }

  /** The line break at `offset`, or an empty text if the line goes on. */
  lineBreakAt(offset: number): string {
    return ['\r\n', '\n'].find((lineBreak) => this.text.startsWith(lineBreak, offset)) ?? ''
  }

  /** `name`, or a variant of it, that the module does not use yet. */
  freeName(name: string): string {
    const isTaken = this.sites.some(
      (site) => site.node.type === 'Identifier' && site.node.name === name && !isPropertyName(site),
    )
    return isTaken ? this.freeName(`env${name.charAt(0).toUpperCase()}${name.slice(1)}`) : name
  }

  /** Imports `name` on a line of its own, and returns what the module may call it. */
  import(name: string, from: string, local = this.freeName(name)): string {
    const names = this.imports.get(from) ?? new Map()
    names.set(name, { name, local })
    this.imports.set(from, names)
    return local
  }

  /** The new imports, for a caller that writes them itself. */
  takeImports(): { from: string; names: ImportedName[] }[] {
    const taken = [...this.imports].map(([from, names]) => ({ from, names: [...names.values()] }))
    this.imports.clear()
    return taken.sort((a, b) => a.from.localeCompare(b.from))
  }

  /** The edited module. */
  toString(): string {
    if (this.imports.size === 0) return this.codeIn({ start: 0, end: this.text.length })
    const newline = newlineOf(this.text)
    const { offset, isInsideLine } = this.placeForImports()
    const added = this.importLines().map((line) => line + newline)
    if (isInsideLine) added.unshift(newline)
    const before = this.codeIn({ start: 0, end: offset })
    const after = this.codeIn({ start: offset, end: this.text.length })
    return before + added.join('') + after
  }

  /** An edit that lies within another is skipped: the outer one's text already holds it. */
  private codeIn({ start, end }: Span): string {
    const outerFirst = this.edits.toSorted((a, b) => a.start - b.start || b.end - a.end)
    let code = ''
    let copiedUpTo = start
    for (const edit of outerFirst) {
      if (edit.start < copiedUpTo || edit.end > end) continue
      code += this.text.slice(copiedUpTo, edit.start) + edit.text
      copiedUpTo = edit.end
    }
    return code + this.text.slice(copiedUpTo, end)
  }

  private importLines(): string[] {
    const isCommonJs = !this.sites.some(({ node }) => MODULE_STATEMENTS.has(node.type))
    // The user's next line may start with a bracket, which would continue a `require()`.
    const ending = isCommonJs ? ';' : ''
    return [...this.imports].map(
      ([from, names]) => importStatement([...names.values()], from, isCommonJs) + ending,
    )
  }

  /** After the last import, or else before the first statement. */
  private placeForImports(): { offset: number; isInsideLine: boolean } {
    const lastImport = this.sites.findLast(({ node }) => node.type === 'ImportDeclaration')
    if (lastImport) {
      const { end } = spanOf(lastImport.node)
      const lineBreak = this.lineBreakAt(end)
      return { offset: end + lineBreak.length, isInsideLine: lineBreak === '' }
    }
    const firstStatement = this.sites.find(
      ({ node, parent }) => parent?.node.type === 'Program' && !node.type.endsWith('Directive'),
    )
    return { offset: firstStatement?.node.start ?? 0, isInsideLine: false }
  }
}

/** Parses a module, to be edited. */
export const editModule = async (text: string, file: string): Promise<ModuleEditor> =>
  new ModuleEditor(text, file, await parseModule(text, file))

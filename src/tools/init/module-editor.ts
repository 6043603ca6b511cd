import type { Node } from '@babel/types'
import { EnvToolError } from '../project/error'
import { collectSites, type Site } from '../scan/sites'
import { parseScript } from '../scan/syntax'
import { newlineOf } from '../text/lines'

/** The nodes of a module that is to be edited. */
export async function parseModule(text: string, file: string): Promise<Site[]> {
  try {
    return collectSites(await parseScript(text, file))
  } catch (error) {
    const line = (error as { loc?: { line: number } }).loc?.line ?? 1
    throw new EnvToolError(`${file}:${line}: The file cannot be parsed`)
  }
}

/** Changes parts of a module, and leaves every other character as it is. */
export class ModuleEditor {
  private readonly edits: { start: number; end: number; text: string }[] = []
  private readonly imports = new Map<string, Map<string, string>>()

  constructor(
    readonly text: string,
    readonly file: string,
    readonly sites: Site[],
  ) {}

  /** A node's code, with the edits made inside it so far. */
  codeOf({ start, end }: Pick<Node, 'start' | 'end'>): string {
    let code = ''
    let at = start ?? 0
    for (const edit of this.edits.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (edit.start < at || edit.end > (end ?? 0)) continue
      code += this.text.slice(at, edit.start) + edit.text
      at = edit.end
    }
    return code + this.text.slice(at, end ?? 0)
  }

  replace({ start, end }: Pick<Node, 'start' | 'end'>, text: string): void {
    this.edits.push({ start: start ?? 0, end: end ?? 0, text })
  }

  /** `name`, or a variant of it, that the module does not use yet. */
  freeName(name: string): string {
    const isTaken = this.sites.some(
      ({ node, parent }) =>
        node.type === 'Identifier' &&
        node.name === name &&
        !(parent && 'property' in parent.node && parent.node.property === node) &&
        !(parent?.node.type === 'ObjectProperty' && parent.node.key === node),
    )
    return isTaken ? this.freeName(`env${name[0]?.toUpperCase()}${name.slice(1)}`) : name
  }

  /** Imports `name` on a line of its own, and returns what the module may call it. */
  import(name: string, from: string, local = this.freeName(name)): string {
    this.imports.set(from, (this.imports.get(from) ?? new Map()).set(name, local))
    return local
  }

  /** The edited module. `preamble` goes after the new imports. */
  toString(preamble: string[] = []): string {
    const isEsm = this.sites.some(({ node }) => /^(Import|Export\w+)Declaration$/.test(node.type))
    const lines = [...this.imports].map(([from, names]) => {
      const list = [...names]
        .map(([name, local]) => (name === local ? name : `${name}${isEsm ? ' as' : ':'} ${local}`))
        .sort()
        .join(', ')
      return isEsm ? `import { ${list} } from '${from}'` : `const { ${list} } = require('${from}');`
    })
    const start =
      this.sites.find(
        ({ node, parent }) => parent?.node.type === 'Program' && !node.type.endsWith('Directive'),
      )?.node.start ?? 0
    const afterImports = this.sites.findLast(({ node }) => node.type === 'ImportDeclaration')?.node
      .end
    const newline = newlineOf(this.text)
    const added = [...lines, ...preamble].join(newline)
    const lineEnd = afterImports ? (/^\r?\n/.exec(this.text.slice(afterImports))?.[0] ?? '') : ''
    const at = afterImports ? afterImports + lineEnd.length : start
    const inserted = added && (afterImports && !lineEnd ? newline : '') + added + newline
    return (
      this.codeOf({ start: 0, end: at }) +
      inserted +
      this.codeOf({ start: at, end: this.text.length })
    )
  }
}

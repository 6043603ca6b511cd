import type { Node } from '@babel/types'
import { meaningOf } from '../../scan/meaning'
import { literalOf } from '../../scan/nodes'
import type { Site } from '../../scan/sites'
import { findSpecCalls } from '../../scan/spec-calls'
import { editModule, spanOf } from '../module-editor'
import { type Doc, layOut } from './doc'
import { printerOf } from './expression'
import { type Printer, printList } from './printer'
import type { Style } from './style'

/** The names in an import of ours, or in the pattern that a `require` of ours fills. */
function printImport({ node, parent, scope }: Site, printer: Printer): Doc | undefined {
  const owner = parent?.node
  if (node.type === 'ObjectPattern' && owner?.type === 'VariableDeclarator') {
    return meaningOf(owner.init, scope) === 'envkeel' ? printer.print(node) : undefined
  }
  if (node.type !== 'ImportDeclaration' || node.importKind === 'type') return undefined
  const { specifiers: nodes, source } = node
  const isNamed = nodes.length > 1 && nodes.every(({ type }) => type === 'ImportSpecifier')
  if (!isNamed || !literalOf(source)?.startsWith('envkeel')) return undefined
  const inside = { start: spanOf(node).start, end: spanOf(source).start }
  const names = printList({ nodes, inside, brackets: '{}' }, printer)
  return ['import ', names, ' from ', printer.text.slice(inside.end, spanOf(node).end)]
}

/** Lays out the imports of envkeel and the calls that validate, as Prettier and Biome would. */
export async function formatModule(text: string, file: string, style: Style): Promise<string> {
  const editor = await editModule(text, file)
  const printer = printerOf(text, style)
  function rewrite(node: Node, doc: Doc): void {
    const { start, end } = spanOf(node)
    const before = text.slice(text.lastIndexOf('\n', start) + 1, start)
    const [after = ''] = /^[^\r\n/]*/.exec(text.slice(end)) ?? []
    // What follows on the line takes room too.
    const laidOut = layOut([doc, after], before, style)
    editor.replace(node, laidOut.slice(0, laidOut.length - after.length))
  }

  for (const site of editor.sites) {
    const names = printImport(site, printer)
    if (names) rewrite(site.node, names)
  }
  for (const { node } of findSpecCalls(editor.sites)) {
    rewrite(node, printer.print({ ...node, extra: {} }))
  }
  return editor.toString()
}

// Puts the new imports where those of the old library stood.
import type { Node, StringLiteral } from '@babel/types'
import { targetMeaning } from '../scan/meaning'
import { lookUp, type Site } from '../scan/sites'
import type { Conversion } from './conversion'
import { spanOf } from './module-editor'
import { type ImportedName, importedNamesCode } from './write-code'

/** A statement that takes names from the old library. */
interface OldImport {
  statement: Node
  source: StringLiteral
  /** Its specifiers, or the properties of its pattern, with the name that each declares. */
  bindings: { node: Node; local: Site | undefined }[]
  /** The `require()` or the `await import()`, if it is no `import` statement. */
  loader?: Node
}

function oldImportAt(site: Site<StringLiteral>): OldImport | undefined {
  const { node: source, parent, scope } = site
  const bindingOf = (node: Node, name: Node) => ({
    node,
    local: name.type === 'Identifier' ? lookUp(name.name, scope)?.[0] : undefined,
  })
  if (parent?.node.type === 'ImportDeclaration') {
    const bindings = parent.node.specifiers.map((one) => bindingOf(one, one.local))
    return { statement: parent.node, source, bindings }
  }

  const loader = parent?.parent?.node.type === 'AwaitExpression' ? parent.parent : parent
  const declarator = loader?.parent?.node
  const statement = loader?.parent?.parent?.node
  if (!loader || declarator?.type !== 'VariableDeclarator') return undefined
  if (statement?.type !== 'VariableDeclaration' || statement.declarations.length > 1)
    return undefined
  const { id } = declarator
  const bindings =
    id.type === 'ObjectPattern'
      ? id.properties.map((one) => bindingOf(one, one.type === 'ObjectProperty' ? one.value : one))
      : [bindingOf(id, id)]
  return { statement, source, bindings, loader: loader.node }
}

/** The bindings that the module still needs. The `z` that znv hands on comes from Zod instead. */
function bindingsToKeep(
  { statement, bindings, source }: OldImport,
  conversion: Conversion,
): Node[] {
  const kept = bindings.filter(({ local }) => {
    if (local?.node.type !== 'Identifier') return true
    const { name } = local.node
    if (targetMeaning(local) === 'znv.z') {
      conversion.import('z', 'zod', name)
      return false
    }
    const [use] = conversion.usesOf(name, statement)
    if (use)
      conversion.note(use, `${name} still comes from ${source.value}, which must stay installed`)
    return use !== undefined
  })
  return kept.map(({ node }) => node)
}

/** The old statement, with only the bindings that are kept. */
function remainderOf({ statement, bindings }: OldImport, kept: Node[], conversion: Conversion) {
  const [first, last] = [bindings[0]?.node, bindings.at(-1)?.node]
  if (!first || !last || kept.length === 0) return []
  const names = kept.map((node) => conversion.codeOf(node)).join(', ')
  const span = { start: spanOf(first).start, end: spanOf(last).end }
  if (kept.length < bindings.length) conversion.replaceSpan(span, names)
  return [conversion.codeOf(statement)]
}

/** A new import, in the form of an old one. */
function importLike(old: OldImport, from: string, names: ImportedName[], conversion: Conversion) {
  const { hasSpaceInBraces } = conversion.style
  const semicolon = conversion.codeOf(old.statement).endsWith(';') ? ';' : ''
  const list = importedNamesCode(names, old.loader !== undefined)
  const braced = hasSpaceInBraces ? `{ ${list} }` : `{${list}}`
  const source = conversion.stringCode(from)
  if (!old.loader) return `import ${braced} from ${source}${semicolon}`
  const loader = conversion.codeOf(old.loader).replace(conversion.codeOf(old.source), source)
  return `const ${braced} = ${loader}${semicolon}`
}

function replaceStatement(statement: Node, lines: string[], conversion: Conversion): void {
  const { start, end } = spanOf(statement)
  const { text, style } = conversion
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1))?.[0] ?? ''
  const lineBreak = lines.length === 0 ? conversion.lineBreakAt(end) : ''
  conversion.replaceSpan({ start, end: end + lineBreak.length }, lines.join(style.newline + margin))
}

/** Replaces the imports of the old library, given the strings that name it. The calls must be converted by now. */
export function replaceOldImports(specifiers: Site<StringLiteral>[], conversion: Conversion): void {
  const olds: OldImport[] = []
  for (const site of specifiers) {
    const old = oldImportAt(site)
    if (old) olds.push(old)
    else if (!conversion.isDropped(site.node)) {
      conversion.note(site.node, `This use of ${site.node.value} is left as it is`)
    }
  }
  const remainders = olds.map((old) =>
    remainderOf(old, bindingsToKeep(old, conversion), conversion),
  )

  // Presets go where the old presets stood, and the rest where the library itself did.
  const isOfPresets = (id: string) => id.includes('/presets')
  const placeFor = (from: string) =>
    olds.find(({ source }) => isOfPresets(source.value) === isOfPresets(from)) ?? olds[0]
  const added = olds.length > 0 ? conversion.takeImports() : []
  for (const [index, old] of olds.entries()) {
    const lines = added
      .filter(({ from }) => placeFor(from) === old)
      .map(({ from, names }) => importLike(old, from, names, conversion))
    replaceStatement(old.statement, [...(remainders[index] ?? []), ...lines], conversion)
  }
}

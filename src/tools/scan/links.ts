import type { ExportNamedDeclaration, ImportDeclaration, Node } from '@babel/types'
import { isMarkedAsType, keyOf, literalOf, unwrap } from './nodes'
import type { Site } from './sites'

/** A name and then the keys below it, as in `env.db.url`. The empty path is a whole module. */
export type Path = string[]

/** One tie between a module and others, at run time. `taken` is a path among `source`'s exports. */
export type Link =
  | { kind: 'import'; source: string; taken: Path; local: string }
  | { kind: 're-export'; source: string; taken: Path; given: Path }
  | { kind: 'export'; local: string; given: Path }
  | { kind: 'side-effect' | 'dynamic'; source: string; site: Site }

/** Whether `path` is `start`, or leads below it. */
export const startsWith = (path: Path, start: Path): boolean =>
  start.every((key, index) => path[index] === key)

/** `path` with `to` in place of `from`, if it starts so. */
export function rebase(path: Path, from: Path, to: Path): Path | undefined {
  // `export *` hands on every export but this one.
  if (path[0] === 'default' && from.length === 0 && to.length === 0) return undefined
  return startsWith(path, from) ? [...to, ...path.slice(from.length)] : undefined
}

/** What an `import()` or a `require()` loads. */
export function loadedBy(node: Node): string | undefined {
  if (node.type !== 'CallExpression') return undefined
  const loads = node.callee.type === 'Import' || keyOf(node.callee) === 'require'
  return loads ? literalOf(node.arguments[0]) : undefined
}

/** The export that a specifier of an import takes. */
export function takenBy(specifier: Node): Path {
  if (specifier.type === 'ImportSpecifier') return [keyOf(specifier.imported) ?? '']
  return specifier.type === 'ImportDefaultSpecifier' ? ['default'] : []
}

/** The names that a declaration or a pattern declares. */
export function namesIn(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'VariableDeclaration':
      return node.declarations.flatMap(namesIn)
    case 'ObjectPattern':
      return node.properties.flatMap(namesIn)
    case 'ArrayPattern':
      return node.elements.flatMap(namesIn)
    case 'ObjectProperty':
      return namesIn(node.value)
    case 'AssignmentPattern':
      return namesIn(node.left)
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return namesIn(node.id)
    default:
      return []
  }
}

function importLinks(node: ImportDeclaration, site: Site): Link[] {
  const source = node.source.value
  if (node.specifiers.length === 0) return [{ kind: 'side-effect', source, site }]
  return node.specifiers
    .filter((one) => !isMarkedAsType(one))
    .map((one) => ({ kind: 'import', source, taken: takenBy(one), local: one.local.name }))
}

function exportLinks({ declaration, specifiers, source }: ExportNamedDeclaration): Link[] {
  const declared = namesIn(declaration).map((local): Link => {
    return { kind: 'export', local, given: [local] }
  })
  const listed = specifiers
    .filter((one) => !isMarkedAsType(one))
    .map((one): Link => {
      const given = [keyOf(one.exported) ?? '']
      const taken = one.type === 'ExportSpecifier' ? [one.local.name] : []
      if (source) return { kind: 're-export', source: source.value, taken, given }
      return { kind: 'export', local: taken[0] ?? '', given }
    })
  return [...declared, ...listed]
}

/** The links that a node makes. A default export with no name of its own has the local name `default`. */
export function linksAt(site: Site): Link[] {
  const { node } = site
  if (isMarkedAsType(node)) return []
  switch (node.type) {
    case 'ImportDeclaration':
      return importLinks(node, site)
    case 'ExportNamedDeclaration':
      return exportLinks(node)
    case 'ExportAllDeclaration':
      return [{ kind: 're-export', source: node.source.value, taken: [], given: [] }]
    case 'ExportDefaultDeclaration': {
      const [local = 'default'] = namesIn(unwrap(node.declaration))
      return [{ kind: 'export', local, given: ['default'] }]
    }
    default: {
      const source = loadedBy(node)
      return source ? [{ kind: 'dynamic', source, site }] : []
    }
  }
}

// A module as parts that can be kept or left out, and what each needs of the others.
import type { Node, Program, VariableDeclaration } from '@babel/types'
import { type ModuleEditor, spanOf } from '../init/module-editor'
import { isMarkedAsType } from '../scan/nodes'
import { lookUp, type Site } from '../scan/sites'

/** A statement at the top of a module, or one name of an import, an export or a declaration. */
export interface Part {
  node: Node
  statement: Node
  /** Its statement's place among the module's. */
  index: number
  sites: Site[]
  needs: Set<Part>
}

/** The statements at the top of a module. */
export const statementsOf = ({ sites }: ModuleEditor): Node[] =>
  (sites[0] as Site<Program>).node.body

// biome-ignore format: a table
const DECLARATIONS = [
  'VariableDeclarator', 'FunctionDeclaration', 'ClassDeclaration', 'TSEnumDeclaration',
  'ImportSpecifier', 'ImportDefaultSpecifier', 'ImportNamespaceSpecifier',
]

const TYPES = ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSDeclareFunction']

function isTypeOnly(node: Node): boolean {
  const isDeclared = 'declare' in node && node.declare === true
  const inner = 'declaration' in node ? node.declaration : undefined
  const isType = TYPES.includes(node.type)
  return isDeclared || isMarkedAsType(node) || isType || Boolean(inner && isTypeOnly(inner))
}

function variablesOf(statement: Node): VariableDeclaration | undefined {
  const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
  return declared?.type === 'VariableDeclaration' ? declared : undefined
}

function nodesOf(statement: Node): Node[] {
  if (isTypeOnly(statement)) return []
  const variables = variablesOf(statement)
  if (variables) return variables.declarations
  const hasNames =
    statement.type === 'ImportDeclaration' ||
    (statement.type === 'ExportNamedDeclaration' && !statement.source)
  if (!hasNames || statement.specifiers.length === 0) return [statement]
  return statement.specifiers.filter((specifier) => !isTypeOnly(specifier))
}

/** The variable that an identifier stands for. The `a` of `x.a` and of `{ a: 1 }` stands for none. */
export function variableAt({ node, parent }: Site): string | undefined {
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return undefined
  const owner = parent?.node ?? {}
  const isLabel = ['property', 'key', 'imported', 'exported', 'meta'].some(
    (role) => Reflect.get(owner, role) === node,
  )
  return isLabel && !Reflect.get(owner, 'computed') ? undefined : node.name
}

/** `export { Env }` is the name of a type if no value has it. */
const exportsType = ({ node, needs }: Part) => node.type === 'ExportSpecifier' && needs.size === 0

/** The parts of a module that are there at run time. */
export function partsOf(editor: ModuleEditor): Part[] {
  const parts = statementsOf(editor).flatMap((statement, index) =>
    nodesOf(statement).map(
      (node): Part => ({ node, statement, index, sites: [], needs: new Set() }),
    ),
  )
  const partsByNode = new Map(parts.map((part) => [part.node, part]))
  const partAround = (site: Site | undefined): Part | undefined =>
    site && (partsByNode.get(site.node) ?? partAround(site.parent))

  for (const site of editor.sites) {
    const part = partAround(site)
    const name = variableAt(site)
    part?.sites.push(site)
    for (const binding of (name && lookUp(name, site.scope)) || []) {
      const needed = partAround(binding)
      if (needed && needed !== part) part?.needs.add(needed)
    }
  }
  return parts.filter((part) => !exportsType(part))
}

/** Some parts, and all that they need. */
export function withNeeds(parts: Part[]): Set<Part> {
  const all = new Set(parts)
  for (const part of all) for (const needed of part.needs) all.add(needed)
  return all
}

/** Whether a part is exported. */
export const isExport = ({ statement }: Part): boolean => statement.type.startsWith('Export')

/** Whether a part does no more than give a name to something. */
export const onlyDeclares = (part: Part): boolean =>
  !isExport(part) && DECLARATIONS.includes(part.node.type)

/** The parts that some sites need by name, and the statements that may change the variables among those. */
export function partsNeededBy(sites: Site[], editor: ModuleEditor): Part[] {
  const top = editor.sites[0]?.scope
  const bindings = sites.flatMap((site) => {
    const name = variableAt(site) ?? ''
    const found = lookUp(name, site.scope)
    return found && found === lookUp(name, top) ? found : []
  })
  const parts = partsOf(editor)
  const needed = withNeeds(parts.filter((part) => bindings.some((one) => part.sites.includes(one))))
  const mayChange = (part: Part) =>
    !isExport(part) &&
    !onlyDeclares(part) &&
    [...part.needs].some((one) => needed.has(one) && one.node.type === 'VariableDeclarator')
  return [...withNeeds([...needed, ...parts.filter(mayChange)])]
}

/** A part as a statement of its own. */
export function codeOfPart({ node, statement }: Part, editor: ModuleEditor): string {
  const code = editor.codeOf(node)
  if (node === statement) return code
  const variables = variablesOf(statement)
  if (variables) return `${variables === statement ? '' : 'export '}${variables.kind} ${code}`
  if (statement.type !== 'ImportDeclaration') return `export { ${code} }`
  const from = editor.text.slice(spanOf(statement.source).start, spanOf(statement).end)
  return `import ${node.type === 'ImportSpecifier' ? `{ ${code} }` : code} from ${from}`
}

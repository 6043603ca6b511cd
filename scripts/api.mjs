// Compares the built package's public API with api.txt. `--write` records it instead.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import ts from 'typescript'

const ENTRIES = {
  envkeel: 'index',
  'envkeel/node': 'node',
  'envkeel/presets': 'presets',
  'envkeel/tools': 'tools',
  'envkeel/vite': 'vite',
  'envkeel/next': 'next',
}
const fileOf = (entry) => `dist/types/${entry}.d.ts`

const program = ts.createProgram(Object.values(ENTRIES).map(fileOf), { types: [] })
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
const exportsOf = (entry) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))
    .filter(({ name }) => name !== 'default')

/** The declarations of the exports, and of every type of ours that they lead to. */
function declarations(roots) {
  const symbols = new Set(roots.map(resolved))
  const visit = (node) => {
    const symbol =
      ts.isIdentifier(node) && !ts.isImportTypeNode(node) && checker.getSymbolAtLocation(node)
    const declared = symbol && resolved(symbol).declarations?.[0]
    const isNamedType =
      declared && (ts.isInterfaceDeclaration(declared) || ts.isTypeAliasDeclaration(declared))
    if (isNamedType && declared.getSourceFile().fileName.includes('dist/types/'))
      symbols.add(resolved(symbol))
    ts.forEachChild(node, visit)
  }
  for (const symbol of symbols) symbol.declarations.forEach(visit)
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?|import\("[^"]+"\)\./g, '')
  return [...symbols]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((symbol) => symbol.declarations.map(print))
}

/** Each command's arguments and flags, without their descriptions. */
function commands() {
  const help = (...args) =>
    execFileSync(process.execPath, ['dist/cli.cjs', ...args, '--help'], { encoding: 'utf8' })
  const names = [
    ...help()
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ].map(([, name]) => name)
  const terms = /^Usage: .*|^ {2}-\S+(?: \S+)*|\(choices: [^)]*\)/gm
  return [[], ...names.map((name) => [name])].map((args) =>
    help(...args)
      .replace(/\n {3,}/g, ' ')
      .match(terms)
      .join('\n'),
  )
}

const all = Object.values(ENTRIES).flatMap(exportsOf)
const undocumented = all.filter(
  (symbol) => !resolved(symbol).getDocumentationComment(checker).length,
)
if (undocumented.length)
  throw new Error(`These exports have no doc comment: ${undocumented.map(({ name }) => name)}`)

const record = `${[
  'The public API. CI fails when it differs; `npm run api -- --write` records a change.',
  ...Object.entries(ENTRIES).map(
    ([id, entry]) =>
      `# ${id}\n\n${exportsOf(entry)
        .map(({ name }) => name)
        .sort()
        .join('\n')}`,
  ),
  `# Declarations\n\n${declarations(all).join('\n')}`,
  `# Commands\n\n${commands().join('\n\n')}`,
].join('\n\n')}\n`

if (process.argv.includes('--write')) writeFileSync('api.txt', record)
else if (record !== readFileSync('api.txt', 'utf8')) {
  console.error(
    'The public API differs from api.txt. Run `npm run api -- --write`, and check in the diff that nothing breaks.',
  )
  process.exitCode = 1
}

import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'
import { toCjs, toEsm } from './build-library.mjs'

/** The files that load on demand, by the `require` that each stands for. */
const CHUNKS = new Map([
  ['@babel/parser', './parser.cjs'],
  ['./commands', './commands.cjs'],
  ['../../package.json', '../package.json'],
])

const chunkImports = {
  name: 'chunk-imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ path, kind, importer }) =>
      kind === 'require-call' && importer.endsWith('.ts') && CHUNKS.has(path)
        ? { path: CHUNKS.get(path), external: true }
        : undefined,
    ),
}

function licenceOf(dir) {
  const file = readdirSync(dir).find((name) => /^licen[cs]e/i.test(name))
  const { name, version } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'))
  return `## ${name} ${version}\n\n${readFileSync(join(dir, file), 'utf8').trim()}\n`
}

/** The command and `envkeel/tools`, with their libraries and those libraries' licences. */
export async function buildTools() {
  const common = {
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    plugins: [chunkImports],
  }
  // The tools share the commands' file, which keeps the package under 3 MB.
  const shared = "export * from './src/cli/commands'; export * as tools from './src/tools'"
  const results = await Promise.all([
    build({
      ...common,
      stdin: { contents: shared, resolveDir: '.' },
      outfile: 'dist/commands.cjs',
    }),
    build({
      ...common,
      entryPoints: {
        cli: 'src/cli/main.ts',
        host: 'src/tools/read-spec/module/spec-process.ts',
        parser: '@babel/parser',
      },
      outdir: 'dist',
      outExtension: { '.js': '.cjs' },
    }),
  ])
  chmodSync('dist/cli.cjs', 0o755)

  const names = Object.keys(createRequire(import.meta.url)('../dist/commands.cjs').tools)
  const exported = names.map((name) => ({ local: name, name }))
  const unpack = `const { ${names.join(', ')} } = commands.tools;\n`
  writeFileSync(
    'dist/tools.cjs',
    toCjs({ body: `const commands = require("./commands.cjs");\n${unpack}`, exported }),
  )
  writeFileSync(
    'dist/tools.mjs',
    toEsm({ body: `import commands from "./commands.cjs";\n${unpack}`, exported }),
  )

  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs))
  const libraries = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  )
  writeFileSync(
    'dist/LICENSES.md',
    ['# Bundled libraries\n', ...[...libraries].sort().map(licenceOf)].join('\n'),
  )
}

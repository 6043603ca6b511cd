// Builds dist/. `npm install` runs it, also in a clone made for a git URL.
import { execFileSync } from 'node:child_process'
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const write = (name, text) => writeFileSync(join('dist', name), text)

/** Bundles one library entry, and splits off its closing export list. */
async function bundleLibrary(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [`src/${entry}.ts`],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    ...options,
  })
  const [, body, list] = /^(.*)^export \{([^}]*)\};\s*$/ms.exec(outputFiles[0].text)
  const exported = list.split(',').map((item) => item.trim().split(' as '))
  return { body, exported: exported.map(([local, name = local]) => ({ local, name })) }
}

/** The default export is a plain literal, which bundlers drop when it is unused. */
function toEsm({ body, exported }) {
  const named = exported.map(({ local, name }) => `${local} as ${name}`).join(', ')
  const members = exported.map(({ local, name }) => `${name}: ${local}`).join(', ')
  return `${body}export { ${named} };\nexport default { ${members} };\n`
}

const CJS_DEFAULT = `Object.defineProperty(exports, "__esModule", { value: true });
exports.default = { ...exports };
`

/** Plain assignments load faster than esbuild's getters, and a test runner can mock them. */
function toCjs({ body, exported }) {
  const required = body.replace(
    /^import \{([^}]*)\} from ("node:[^"]+");$/gm,
    (_, names, id) => `const {${names.replaceAll(' as ', ': ')}} = require(${id});`,
  )
  const assignments = exported.map(({ local, name }) => `exports.${name} = ${local};\n`).join('')
  return `"use strict";\n${required}${assignments}${CJS_DEFAULT}`
}

const browserPlatform = {
  name: 'browser-platform',
  setup: ({ onResolve }) =>
    onResolve({ filter: /platform\/server$/ }, () => ({
      path: join(process.cwd(), 'src/platform/browser.ts'),
    })),
}

function writeTypes(entries) {
  execFileSync(
    process.execPath,
    [
      createRequire(import.meta.url).resolve('typescript/bin/tsc'),
      '--emitDeclarationOnly',
      '--noCheck',
    ],
    { stdio: 'inherit' },
  )
  for (const entry of entries) {
    const from = `from './types/${entry}.js'`
    write(`${entry}.d.cts`, `import * as api ${from}\nexport * ${from}\nexport default api\n`)
    write(
      `${entry}.d.mts`,
      `import * as api ${from}\nexport * ${from}\ndeclare const all: Omit<typeof api, 'default'>\nexport default all\n`,
    )
  }
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')

const root = await bundleLibrary('index')
write('index.mjs', toEsm(root))
write('index.cjs', toCjs(root))
write('browser.mjs', toEsm(await bundleLibrary('index', { plugins: [browserPlatform] })))
const node = await bundleLibrary('node', { platform: 'node' })
write('node.mjs', toEsm(node))
write('node.cjs', toCjs(node))
writeTypes(['index', 'node'])

import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'esbuild'

/** Bundles one entry, and splits off its closing list of exports. */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [`src/${entry}.ts`],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    ...options,
  })
  const [, body, list] = /^(.*)\bexport ?\{([^}]*)\};\s*$/s.exec(outputFiles[0].text)
  const exported = list.split(',').map((item) => item.trim().split(' as '))
  return { body, exported: exported.map(([local, name = local]) => ({ local, name })) }
}

/** The default export is a plain literal, which bundlers drop when it is unused. */
export function toEsm({ body, exported }) {
  const named = exported.map(({ local, name }) => `${local} as ${name}`).join(', ')
  const members = exported.map(({ local, name }) => `${name}: ${local}`).join(', ')
  return `${body}export { ${named} };\nexport default { ${members} };\n`
}

/** Plain assignments load faster than esbuild's getters, and a test runner can mock them. */
export function toCjs({ body, exported }) {
  const required = body.replace(
    /^import \{([^}]*)\} from ("node:[^"]+");$/gm,
    (_, names, id) => `const {${names.replaceAll(' as ', ': ')}} = require(${id});`,
  )
  const assignments = exported.map(({ local, name }) => `exports.${name} = ${local};\n`).join('')
  const asModule =
    'Object.defineProperty(exports, "__esModule", { value: true });\nexports.default = { ...exports };\n'
  return `"use strict";\n${required}${assignments}${asModule}`
}

const browserPlatform = {
  name: 'browser-platform',
  setup: ({ onResolve }) =>
    onResolve({ filter: /platform\/server$/ }, () => ({
      path: resolve('src/platform/browser.ts'),
    })),
}

/** `envkeel` and `envkeel/node`: one file for each format. */
export async function buildLibrary() {
  const root = await bundle('index')
  const node = await bundle('node', { platform: 'node' })
  writeFileSync('dist/index.mjs', toEsm(root))
  writeFileSync('dist/index.cjs', toCjs(root))
  writeFileSync('dist/browser.mjs', toEsm(await bundle('index', { plugins: [browserPlatform] })))
  writeFileSync('dist/node.mjs', toEsm(node))
  writeFileSync('dist/node.cjs', toCjs(node))
}

import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build, transform } from 'esbuild'
import { compileEagerly } from './compile-eagerly.mjs'

/**
 * Start-up is mostly parsing, so the library ships minified. Lines stay short, as Node prints the
 * one that threw. esbuild would drop the annotations that let bundlers drop unused validators.
 */
async function minify(code, supported) {
  const marked = code.replace(/ = \/\* @__PURE__ \*\/ (?!new )/g, ' = __PURE__ + ')
  const result = await transform(marked, {
    minify: true,
    format: 'esm',
    lineLimit: 120,
    target: 'es2022',
    supported,
  })
  return result.code.replace(/__PURE__\s*\+\s*/g, '/*@__PURE__*/')
}

/** Bundles one entry, and splits off its closing list of exports. */
async function bundle(entry, { supported, ...options }) {
  const { outputFiles } = await build({
    entryPoints: [`src/${entry}.ts`],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    ...options,
  })
  const [, body, list] = /^(.*)\bexport\s*\{([^}]*)\};\s*$/s.exec(
    await minify(outputFiles[0].text, supported),
  )
  const exported = list.split(',').map((item) => item.trim().split(/\s+as\s+/))
  return { body: `${body}\n`, exported: exported.map(([local, name = local]) => ({ local, name })) }
}

const literalOf = (exported) => `{${exported.map(({ local, name }) => `${name}:${local}`)}}`

/** The default export is a plain literal, which bundlers drop when it is unused. */
export function toEsm({ body, exported }) {
  const named = exported.map(({ local, name }) => `${local} as ${name}`)
  return `${body}export {${named}};\nexport default ${literalOf(exported)};\n`
}

/** Plain assignments load faster than esbuild's getters, and a test runner can mock them. */
export function toCjs({ body, exported }) {
  const required = body.replace(
    /\bimport\s*\{([^}]*)\}\s*from\s*("node:[^"]+");/g,
    (_, names, id) => `const{${names.replace(/\sas\s/g, ':')}}=require(${id});`,
  )
  const assignments = exported.map(({ local, name }) => `exports.${name}=${local};\n`).join('')
  const asModule =
    'Object.defineProperty(exports,"__esModule",{value:true});\nexports.default={...exports};\n'
  return `"use strict";\n${required}${assignments}${asModule}`
}

const browserPlatform = {
  name: 'browser-platform',
  setup: ({ onResolve }) =>
    onResolve({ filter: /platform\/server$/ }, () => ({
      path: resolve('src/core/platform/browser.ts'),
    })),
}

/** `envkeel` and `envkeel/node`: one file for each format. */
export async function buildLibrary() {
  // Only a `function` can be compiled eagerly, and V8 skims one faster than an arrow.
  const root = await compileEagerly(await bundle('index', { supported: { arrow: false } }))
  const node = await bundle('node', { platform: 'node' })
  writeFileSync('dist/index.mjs', toEsm(root))
  writeFileSync('dist/index.cjs', toCjs(root))
  writeFileSync(
    'dist/browser.mjs',
    toEsm(await bundle('index', { plugins: [browserPlatform], minifySyntax: true })),
  )
  writeFileSync('dist/node.mjs', toEsm(node))
  writeFileSync('dist/node.cjs', toCjs(node))
}

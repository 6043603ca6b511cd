// What goes into dist/, as options for Rollup.
import { fileURLToPath } from 'node:url'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import esbuild from 'esbuild'

/** Other people's code that the tools load from files of its own: the import, and that file. */
export const VENDORED = {
  '@babel/parser': './vendor/babel-parser.cjs',
  '@eslint-community/regexpp': './vendor/regexpp.cjs',
  'cross-spawn': './vendor/cross-spawn.cjs',
  ignore: './vendor/ignore.cjs',
  'jiti/static': './vendor/jiti.cjs',
  yaml: './vendor/yaml.cjs',
}

/** Strips the types from our code, and minifies other people's. */
const compile = {
  name: 'compile',
  async transform(source, file) {
    const isOurs = file.endsWith('.ts')
    const options = { loader: isOurs ? 'ts' : 'js', minify: !isOurs, target: 'es2022' }
    const { code } = await esbuild.transform(source, options)
    return code
  },
}

const plugins = (exportConditions = []) => [
  nodeResolve({ extensions: ['.ts', '.js'], exportConditions }),
  compile,
  commonjs({ include: /node_modules/ }),
]

// A test runner cannot mock a member of a frozen default export.
const ESM = { format: 'es', freeze: false, generatedCode: { preset: 'es2015', symbols: false } }
// Jest cannot run an `import()` in CommonJS.
const CJS = { ...ESM, format: 'cjs', exports: 'named', esModule: true, dynamicImportInCjs: false }

// An entry takes the public API of an earlier wing from that wing's entry, and does not ship it again.
const CORE_API = fileURLToPath(new URL('../src/core/api', import.meta.url))
const FILES_API = fileURLToPath(new URL('../src/files/api', import.meta.url))
const PRESETS_API = fileURLToPath(new URL('../src/core/presets/api', import.meta.url))

/** The root entry is one file in each format, since each further file slows a start. */
const root = {
  input: 'src/index.ts',
  plugins: plugins(),
  output: [
    { ...ESM, file: 'dist/index.mjs' },
    { ...CJS, file: 'dist/index.cjs' },
  ],
}

const node = {
  input: 'src/node.ts',
  external: [`${CORE_API}.ts`],
  plugins: plugins(),
  output: [
    { ...ESM, file: 'dist/node.mjs', paths: { [CORE_API]: './index.mjs' } },
    { ...CJS, file: 'dist/node.cjs', paths: { [CORE_API]: './index.cjs' } },
  ],
}

/** It has its own copy of the loader, whose inner options no entry exports. */
const config = {
  input: 'src/config.ts',
  external: node.external,
  plugins: plugins(),
  output: node.output.map((output) => ({ ...output, file: output.file.replace('node', 'config') })),
}

const browser = {
  input: 'src/index.ts',
  plugins: plugins(['browser']),
  output: [{ ...ESM, file: 'dist/browser.mjs' }],
}

const presets = {
  input: 'src/presets.ts',
  external: node.external,
  plugins: plugins(),
  output: [
    { ...ESM, file: 'dist/presets.mjs', paths: { [CORE_API]: './index.mjs' } },
    { ...CJS, file: 'dist/presets.cjs', paths: { [CORE_API]: './index.cjs' } },
    { ...ESM, file: 'dist/presets-browser.mjs', paths: { [CORE_API]: './browser.mjs' } },
  ],
}

/** `envkeel/tools`, the plugins, the command and the process that runs a spec module share their code. */
const tools = {
  input: {
    tools: 'src/tools.ts',
    vite: 'src/vite.ts',
    next: 'src/next.ts',
    cli: 'src/cli/main.ts',
    'spec-process': 'src/tools/read-spec/module/spec-process.ts',
  },
  external: [`${CORE_API}.ts`, `${FILES_API}.ts`, `${PRESETS_API}.ts`, ...Object.keys(VENDORED)],
  plugins: plugins(),
  output: [
    {
      ...CJS,
      dir: 'dist',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'chunk-[name].cjs',
      paths: {
        [CORE_API]: './index.cjs',
        [FILES_API]: './node.cjs',
        [PRESETS_API]: './presets.cjs',
        ...VENDORED,
      },
      interop: 'auto',
    },
  ],
}

const loaderHooks = {
  input: 'src/tools/read-spec/module/loader-hooks.ts',
  plugins: plugins(),
  output: [{ ...ESM, file: 'dist/loader-hooks.mjs' }],
}

export const BUNDLES = [root, node, config, browser, presets, tools, loaderHooks]

import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { exportNames } from './entries.mjs'

const TYPES = 'dist/types'
/** The wing whose API is each entry's default export. As a namespace, that has the types too. */
const WINGS = { index: 'core', node: 'files', presets: 'core/presets', tools: 'tools' }
const RELATIVE_IMPORT = /(?:from |import\()["'](\.[^"']*)/g

/** Deletes the declarations that no entry leads to. */
function prune(entries) {
  const reached = new Set(entries.map((entry) => join(TYPES, `${entry}.d.ts`)))
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const target = join(dirname(file), path)
      reached.add(existsSync(`${target}.d.ts`) ? `${target}.d.ts` : join(target, 'index.d.ts'))
    }
  }
  for (const name of readdirSync(TYPES, { recursive: true })) {
    const file = join(TYPES, name)
    if (name.endsWith('.d.ts') && !reached.has(file)) rmSync(file)
  }
}

/** A plugin's entry has its one function as the default. */
function defaultExportOf(entry) {
  if (!WINGS[entry])
    return `export { ${exportNames(entry)} as default } from './types/${entry}.js'\n`
  return `import api = require('./types/${WINGS[entry]}/api.js')\nexport default api\n`
}

/** Has TypeScript write a declaration for each source file, in a process of its own. */
export function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  return promisify(execFile)(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'])
}

/** One set of declarations serves both formats, so a type is the same however it is imported. */
export function writeDeclarations(entries) {
  prune(entries)
  // This entry is imported for its effect alone.
  for (const format of ['cts', 'mts']) writeFileSync(`dist/config.d.${format}`, 'export {}\n')
  for (const entry of entries) {
    const from = `from './types/${entry}.js'`
    const head = `export * ${from}\n`
    // A checker that does not follow `export *` would take the default for the only export.
    const values = `export { default, ${exportNames(entry).join(', ')} } ${from}\n`
    writeFileSync(`dist/${entry}.d.cts`, head + values)
    writeFileSync(`dist/${entry}.d.mts`, head + defaultExportOf(entry))
  }
}

import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const require = createRequire(import.meta.url)

/** Deletes the declarations that no entry leads to. */
function prune(entries) {
  const reached = new Set(entries.map((entry) => join('dist/types', `${entry}.d.ts`)))
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import\()["'](\.[^"']*)/g,
    )) {
      const target = join(dirname(file), path)
      reached.add(
        statSync(`${target}.d.ts`, { throwIfNoEntry: false })
          ? `${target}.d.ts`
          : join(target, 'index.d.ts'),
      )
    }
  }
  for (const name of readdirSync('dist/types', { recursive: true })) {
    const file = join('dist/types', name)
    if (name.endsWith('.d.ts') && !reached.has(file)) rmSync(file)
  }
}

/** One set of declarations serves both formats, so a type is the same however it is imported. */
export function buildTypes(entries) {
  const tsc = require.resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' })
  prune(entries)
  for (const entry of entries) {
    const head = `import * as api from './types/${entry}.js'\nexport * from './types/${entry}.js'\n`
    // A checker that does not follow `export *` would take the default for the only export.
    const values = Object.keys(require(`../dist/${entry}.cjs`)).filter((name) => name !== 'default')
    writeFileSync(
      `dist/${entry}.d.cts`,
      `${head}export { ${values.join(', ')} } from './types/${entry}.js'\nexport default api\n`,
    )
    writeFileSync(
      `dist/${entry}.d.mts`,
      `${head}declare const all: Omit<typeof api, 'default'>\nexport default all\n`,
    )
  }
}

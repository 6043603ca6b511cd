import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** The named values that a built entry exports. */
export const exportNames = (entry) =>
  Object.keys(require(`../dist/${entry}.cjs`)).filter((name) => name !== 'default')

/** Lets `import` reach an entry that is built as CommonJS alone, so that its code ships once. */
export function writeEsmWrapper(entry) {
  const lines = [
    `import entry from './${entry}.cjs'`,
    `export const { ${exportNames(entry).join(', ')} } = entry`,
    'export default entry.default',
  ]
  writeFileSync(`dist/${entry}.mjs`, `${lines.join('\n')}\n`)
}

// Prints whichever released export an entry lacks, in each way to import it.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const released = JSON.parse(readFileSync('exports.json', 'utf8'))
for (const [id, names] of Object.entries(released)) {
  const imported = await import(id)
  const required = createRequire(import.meta.url)(id)
  const lacking = [imported, imported.default, required, required.default].map((entry) =>
    names.filter((name) => typeof entry[name] !== 'function'),
  )
  console.log(id, names.length, lacking)
}

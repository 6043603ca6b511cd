// `npm run bench`, or `npm run bench -- startup parse` for some. Prints Markdown tables.
import { cpSync, rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { ROOT, WORK, write } from './measure.mjs'

const ALL = [
  'startup',
  'read',
  'size',
  'vite',
  'types',
  'parse',
  'scaling',
  'command',
  'audit',
  'secrets',
  'deploy',
]
const asked = process.argv.slice(2)
const unknown = asked.find((name) => !ALL.includes(name))
if (unknown) throw new Error(`There is no benchmark ${unknown}. There are ${ALL.join(', ')}.`)

// Every library is copied to one place, so that none is quicker to find.
rmSync(WORK, { recursive: true, force: true })
write('package.json', '{}')
cpSync(join(ROOT, 'bench/node_modules'), join(WORK, 'node_modules'), { recursive: true })
for (const name of ['package.json', 'dist'])
  cpSync(join(ROOT, name), join(WORK, 'node_modules/envkeel', name), { recursive: true })

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`)
for (const name of asked.length ? asked : ALL) await (await import(`./${name}.mjs`)).default()
rmSync(WORK, { recursive: true })

// What `generate types` writes, beside the declarations that each tool has of its own.
import { test } from 'node:test'
import { copyApp } from './apps.js'

const SPEC =
  'NODE_ENV=enum(development|production)\nTZ=str\nDB_URL=url\nVITE_A=str\nNEXT_PUBLIC_A=str\n'

for (const [tool, manifest, types, read] of [
  ['Vite', { dependencies: { vite: '*' } }, ['node', 'vite/client'], 'import.meta.env.VITE_A'],
  ['Next.js', { dependencies: { next: '*' } }, ['node', 'next'], 'process.env.NEXT_PUBLIC_A'],
  ['Bun', { envkeel: { convention: 'bun' } }, ['bun'], 'import.meta.env.DB_URL'],
]) {
  test(`the declarations do not conflict with those of ${tool}`, async () => {
    const compilerOptions = { strict: true, noEmit: true, module: 'preserve', types }
    const app = copyApp(undefined, {
      'package.json': JSON.stringify(manifest),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      '.env.schema': SPEC,
      'main.ts': `export const text: string = ${read}\n// @ts-expect-error\nexport const wrong: number = ${read}\n`,
    })
    await app.pass('envkeel generate types')
    await app.pass('tsc -p .')
  })
}

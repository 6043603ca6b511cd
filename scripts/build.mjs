// Builds dist/. `npm install` runs it, also in a clone made for a git URL.
import { chmodSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import esbuild from 'esbuild'
import { rollup } from 'rollup'
import { BUNDLES, VENDORED } from './bundles.mjs'
import { emitDeclarations, writeDeclarations } from './declarations.mjs'
import { writeEsmWrapper } from './entries.mjs'
import { writeLicences } from './licences.mjs'

/** Writes one of our bundles, and returns the files that went into it. */
async function writeBundle({ output, ...input }) {
  const bundle = await rollup(input)
  for (const options of output) await bundle.write(options)
  await bundle.close()
  return bundle.watchFiles
}

/** Writes one library, minified, and returns the files that went into it. */
async function writeVendored([id, file]) {
  const { metafile } = await esbuild.build({
    entryPoints: [id],
    outfile: join('dist', file),
    bundle: true,
    minify: true,
    charset: 'utf8',
    platform: 'node',
    target: 'node20',
    metafile: true,
  })
  return Object.keys(metafile.inputs)
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

const emitting = emitDeclarations()
const inputs = await Promise.all([
  ...BUNDLES.map(writeBundle),
  ...Object.entries(VENDORED).map(writeVendored),
])
chmodSync('dist/cli.cjs', 0o755)
for (const entry of ['tools', 'vite', 'next']) writeEsmWrapper(entry)
writeLicences(inputs.flat())
await emitting
writeDeclarations(['index', 'node', 'presets', 'tools', 'vite', 'next'])

// Builds dist/. `npm install` runs it, also in a clone made for a git URL.
import { mkdirSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildLibrary } from './build-library.mjs'
import { buildTools } from './build-tools.mjs'
import { buildTypes } from './build-types.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')

await buildLibrary()
await buildTools()
buildTypes(['index', 'node', 'tools'])

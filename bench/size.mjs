// cleanEnv and the eight validators, bundled and minified.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import webpack from 'webpack'
import { printTable, ROOT, WORK, write } from './measure.mjs'

const NAMES = 'cleanEnv, str, num, bool, url, port, email, json, host'
const USE = `globalThis.used = [${NAMES}]`

const importing = (id) => write('size.mjs', `import { ${NAMES} } from '${id}'\n${USE}`)
const requiring = (id) => write('size.cjs', `const { ${NAMES} } = require('${id}')\n${USE}`)

function byEsbuild(file, options) {
  const common = { entryPoints: [file], bundle: true, minify: true, write: false, format: 'esm' }
  return buildSync({ ...common, ...options }).outputFiles[0].contents
}

async function byWebpack(file) {
  const output = { path: WORK, filename: 'size.bundle.js' }
  const stats = await promisify(webpack)({ mode: 'production', entry: file, output })
  if (stats.hasErrors()) throw new Error(stats.toString())
  return readFileSync(join(WORK, output.filename))
}

const REACT_NATIVE = { platform: 'neutral', conditions: ['react-native'], mainFields: ['main'] }

const BUNDLES = {
  'for a browser, `import`, esbuild': (id) => byEsbuild(importing(id), { platform: 'browser' }),
  'for a browser, `import`, webpack': (id) => byWebpack(importing(id)),
  'for a browser, `require`, webpack': (id) => byWebpack(requiring(id)),
  'for a browser, `require`, esbuild': (id) => byEsbuild(requiring(id), { platform: 'browser' }),
  'under `react-native`, `import`, esbuild': (id) => byEsbuild(importing(id), REACT_NATIVE),
  'for Node, `import`, esbuild': (id) => byEsbuild(importing(id), { platform: 'node' }),
}

function installedBytes() {
  const unpackedSize = (dir) => {
    const args = ['pack', '--dry-run', '--json', '--ignore-scripts']
    return JSON.parse(execFileSync('npm', args, { cwd: dir }))[0].unpackedSize
  }
  return unpackedSize(ROOT) + unpackedSize(join(ROOT, 'node_modules/tslib'))
}

export default async function size() {
  const rows = []
  for (const [name, bundle] of Object.entries(BUNDLES)) {
    const row = [name]
    for (const id of ['envkeel', 'envalid8', 'envalid9'])
      row.push(gzipSync(await bundle(id)).length)
    rows.push(row)
  }
  printTable('Bundle size, bytes gzipped', ['Bundle', 'envkeel', 'envalid 8.2', 'envalid 9'], rows)
  printTable('Installed size', ['Packages', 'MB'], [['envkeel and tslib', installedBytes() / 1e6]])
}

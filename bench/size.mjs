// cleanEnv and the eight validators, bundled and minified by esbuild.
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { printTable, WORK } from './measure.mjs'

function sizeOf(id, platform) {
  const contents = `export { cleanEnv, str, num, bool, url, port, email, json, host } from '${id}'`
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: WORK },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    platform,
  })
  return gzipSync(outputFiles[0].contents).length
}

export default function size() {
  const rows = [
    ['envkeel', 'envkeel'],
    ['envalid 8.2', 'envalid8'],
    ['envalid 9', 'envalid9'],
  ].map(([name, id]) => [name, sizeOf(id, 'browser'), sizeOf(id, 'node')])
  printTable('Bundle size, gzipped', ['Library', 'for a browser, bytes', 'for Node, bytes'], rows)
}

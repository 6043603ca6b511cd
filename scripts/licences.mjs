import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'

const PACKAGE_DIR = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/

function licenceOf(dir) {
  const file = readdirSync(dir).find((name) => /^licen[cs]e/i.test(name))
  const { name, version } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'))
  return `## ${name} ${version}\n\n${readFileSync(join(dir, file), 'utf8').trim()}\n`
}

/** Gathers the licence of each package that one of the bundled `files` belongs to. */
export function writeLicences(files) {
  const paths = files.map((file) => relative('.', file).replaceAll(sep, '/'))
  const dirs = new Set(paths.flatMap((path) => path.match(PACKAGE_DIR) ?? []))
  const sections = ['# Bundled libraries\n', ...[...dirs].sort().map(licenceOf)]
  writeFileSync('dist/LICENSES.md', sections.join('\n'))
}

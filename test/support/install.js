// Packs the built library and installs the tarball in an empty folder, once for all tests.
const { execFileSync } = require('node:child_process')
const { mkdtempSync, realpathSync, writeFileSync } = require('node:fs')
const { tmpdir } = require('node:os')
const { join } = require('node:path')

module.exports = () => {
  const root = join(__dirname, '../..')
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'envkeel-')))
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' })
  const tarball = npm(root, 'pack', '--ignore-scripts', '--pack-destination', dir).trim()
  writeFileSync(join(dir, 'package.json'), '{ "private": true }')
  npm(dir, 'install', '--prefer-offline', `./${tarball}`)
  process.env.ENVKEEL_TEST_DIR = dir
  process.env.ENVKEEL_TEST_TARBALL = join(dir, tarball)
}

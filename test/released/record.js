// `node test/released/record.js <commit> <case>...` writes the transcripts as that release gives them.
const { execFileSync } = require('node:child_process')
const { mkdtempSync, realpathSync, rmSync, writeFileSync } = require('node:fs')
const { tmpdir } = require('node:os')
const { join } = require('node:path')
const { replay, transcriptPath } = require('./replay')

const [commit, ...names] = process.argv.slice(2)
if (names.length === 0) throw new Error('Name a commit, and the cases to record with it')

const dir = realpathSync(mkdtempSync(join(tmpdir(), 'envkeel-released-')))
const release = `git+file://${join(__dirname, '../..')}#${commit}`
writeFileSync(join(dir, 'package.json'), '{ "private": true }')
execFileSync('npm', ['install', '--prefer-offline', '--silent', release], { cwd: dir })
for (const name of names) writeFileSync(transcriptPath(name), replay(name, dir))
rmSync(dir, { recursive: true })

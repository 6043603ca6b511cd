// A case is a folder of files and a transcript: commands after `$ `, each with what it printed.
const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const { delimiter, join } = require('node:path')

const CASES = join(__dirname, 'cases')
const DEV_MODULES = join(__dirname, '../../node_modules')

const caseNames = fs.readdirSync(CASES)
const transcriptPath = (name) => join(CASES, name, 'transcript.txt')
const readTranscript = (name) => fs.readFileSync(transcriptPath(name), 'utf8')

/** Runs a case's commands against the package that is installed in `installDir`. */
function replay(name, installDir) {
  const cwd = fs.mkdtempSync(join(installDir, `${name}-`))
  fs.cpSync(join(CASES, name), cwd, { recursive: true })
  fs.rmSync(join(cwd, 'transcript.txt'))
  fs.mkdirSync(join(cwd, 'node_modules'))
  fs.symlinkSync(join(DEV_MODULES, 'zod'), join(cwd, 'node_modules/zod'))

  const bins = [join(installDir, 'node_modules/.bin'), join(DEV_MODULES, '.bin')]
  const env = { PATH: [...bins, process.env.PATH].join(delimiter) }
  const run = (command) => {
    const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env })
    return `$ ${command}\n${stdout}[exit ${status}]\n`
  }
  const commands = readTranscript(name).match(/(?<=^\$ ).+/gm)
  return commands.map(run).join('\n')
}

module.exports = { caseNames, readTranscript, replay, transcriptPath }

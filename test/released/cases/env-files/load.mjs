// Stored env files, through each function of envkeel/node.
import { readFileSync, writeFileSync } from 'node:fs'
import { cleanEnv, explain, int, str } from 'envkeel'
import { loadEnv, parseEnvFile, populateEnv, watchEnv } from 'envkeel/node'

const quiet = { pure: true, onWarning() {} }
const source = loadEnv({
  override: { PLAIN: 'from the process' },
  profile: 'staging',
  files: ['utf16.env'],
  secretFiles: ['PIN'],
})
console.log(source)
console.log(JSON.stringify(explain(cleanEnv(source, { LAYERED: str(), PIN: int() }))))
console.log(loadEnv({ ...quiet, dir: 'secrets', secretsDir: '.' }))
console.log(loadEnv({ ...quiet, expand: false }).LATER)
console.log(parseEnvFile(readFileSync('legacy.env'), { encoding: 'windows-1252', sections: true }))

for (const file of ['legacy.env', 'cycle.env', 'absent.env']) {
  try {
    loadEnv({ ...quiet, files: [file] })
  } catch (error) {
    console.log(error.name, error.file, error.line, error.message)
  }
}

populateEnv({ POPULATED: 1 })
console.log(process.env.POPULATED)

const keepAlive = setTimeout(() => {}, 60_000)
const watcher = watchEnv({ PROFILE: str() }, { ...quiet, profile: 'staging', interval: 10 })
watcher.onChange((changes) => {
  console.log(changes)
  clearTimeout(keepAlive)
})
writeFileSync('.env.staging', 'PROFILE=saved')

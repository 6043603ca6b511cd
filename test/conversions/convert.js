// The packed library beside the real t3-env, znv, Zod and Joi. `npm run test:conversions`.
import assert from 'node:assert/strict'
import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { after } from 'node:test'
import { fileURLToPath } from 'node:url'
import { install } from '../runtimes/install.js'

const HERE = fileURLToPath(new URL('.', import.meta.url))
const ROOT = join(HERE, '../..')
const { dir, run, write } = install()
after(() => rmSync(dir, { recursive: true }))

cpSync(join(HERE, 'observe.js'), join(dir, 'observe.js'))
for (const name of ['@t3-oss', 'znv', 'zod', 'zod4', 'joi', 'valibot', 'arktype']) {
  symlinkSync(join(HERE, 'node_modules', name), join(dir, 'node_modules', name))
}
const { init } = createRequire(join(dir, 'any.js'))('envkeel/tools')

export { write }

/** Writes `old.js`, and converts it to `new.js`. Each warning is its line and its message. */
export async function convert(code, { from = 'old.js', to = 'new.js' } = {}) {
  write(from, code)
  const { warnings } = await init({ cwd: dir, from, spec: to, force: true })
  return {
    converted: readFileSync(join(dir, to), 'utf8'),
    warnings: warnings.map(({ line, message }) => `${line}: ${message}`),
  }
}

/** What a module gives for `names` under each source, on a server and as a browser. */
export function observe(file, sources, names, sides = ['server', 'browser']) {
  const plan = JSON.stringify({ sources, names, sides })
  const { status, stdout, stderr } = run(process.execPath, ['observe.js', file, plan])
  assert.equal(status, 0, stderr)
  const seen = JSON.parse(stdout)
  assert.ok(
    Object.values(seen).some((one) => one !== 'refused'),
    `${file} never starts`,
  )
  return seen
}

export function assertWarnings(warnings, patterns) {
  assert.equal(warnings.length, patterns.length, warnings.join('\n'))
  for (const [index, pattern] of patterns.entries()) assert.match(warnings[index], pattern)
}

export function assertCompiles(file) {
  const flags = '--noEmit --strict --skipLibCheck --noUnusedLocals --module nodenext --types node'
  const args = [...flags.split(' '), '--typeRoots', join(ROOT, 'node_modules/@types'), file]
  const { status, stdout } = run(join(ROOT, 'node_modules/.bin/tsc'), args)
  assert.equal(status, 0, stdout)
}

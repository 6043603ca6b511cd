// What a load does as it is documented, but not as a user of another loader would expect.
import { existsSync, statSync } from 'node:fs'
import type { EnvWarning } from '../core/spec/options'
import { fileAndLine } from '../core/text/place'
import type { Layers } from './layers'
import type { LoadEnvOptions } from './load-options'

/** What a system or a shell sets without being asked, and people also choose as their own names. */
// biome-ignore format: a table
const SYSTEM_NAMES = [
  'USER', 'USERNAME', 'USERDOMAIN', 'LOGNAME', 'NAME', 'HOSTNAME', 'COMPUTERNAME', 'OS',
  'HOME', 'PATH', 'PWD', 'TEMP', 'TMP', 'MAIL', 'LANG', 'LANGUAGE', 'SHELL', 'TERM', 'DISPLAY',
]

/** Warns of options that would be right for dotenv, and of a directory that is none. */
export function surprisesInOptions(options: LoadEnvOptions): EnvWarning[] {
  const { dir = '.' } = options
  const warnings: EnvWarning[] = []
  if ((options as { path?: unknown }).path !== undefined) {
    const message = 'loadEnv ignores path: pass { files: [path] }, or { dir } for a directory'
    warnings.push({ code: 'unknown-option', message })
  }
  if (!existsSync(dir)) {
    warnings.push({ code: 'missing-dir', message: 'There is no such directory', file: dir })
  } else if (!statSync(dir).isDirectory()) {
    const message = 'This is a file, so as dir it loads nothing: pass { files: [path] }'
    warnings.push({ code: 'missing-dir', message, file: dir })
  }
  return warnings
}

function localInTest({ winners }: Layers): EnvWarning[] {
  const [first, ...others] = [...winners.values()].filter(({ file }) => file === '.env.local')
  if (!first) return []
  const { name } = first
  const names = others.length > 0 ? `${name} and ${others.length} more` : name
  const problem = `This file sets ${names} under test, where Next.js and dotenv-flow skip it`
  const mend = "Override it in .env.test, or pass convention: 'dotenv-flow'"
  return [{ code: 'local-in-test', message: `${problem}. ${mend}`, name, ...fileAndLine(first) }]
}

function ignoredDefaults(layers: Layers): EnvWarning[] {
  const file = '.env.defaults'
  if (!existsSync(layers.locate(file))) return []
  const message =
    "This file is not loaded: move its values to .env, or pass convention: 'dotenv-flow'"
  return [{ code: 'ignored-file', message, file }]
}

/** Warns of envkeel's own default files, where dotenv-flow and the frameworks pick others. */
export function surprisesInFiles(layers: Layers, profile: string, named: readonly string[]) {
  const isNamed = (file: string) => named.some((path) => path.endsWith(file))
  return [
    ...(profile === 'test' && !isNamed('.env.local') ? localInTest(layers) : []),
    ...(isNamed('.env.defaults') ? [] : ignoredDefaults(layers)),
  ]
}

/** Warns of each file's value that loses to a variable of the system's own. */
export function surprisesInProcess({ winners }: Layers): EnvWarning[] {
  return SYSTEM_NAMES.flatMap((name) => {
    const winner = winners.has(name) ? winners.get(name) : undefined
    const lost = winner?.below
    if (!lost?.line || winner?.file || winner?.value === lost.value) return []
    const message = `${name} is also set by the system, whose value wins. Rename it, as in APP_${name}`
    return [{ code: 'system-wins', message, name, ...fileAndLine(lost) }]
  })
}

// What `envkeel/config` does, with the settings that `dotenv/config` takes.
import { existsSync } from 'node:fs'
import { printWarning } from '../core/wording/terminal'
import { loadInContext } from './load'
import { populateEnv } from './populate'
import { readIfAllowed } from './process'

const OFF = ['', 'false', '0', 'no', 'off']

/** A setting from an argument such as `dotenv_config_path=x`, or from either of dotenv's variables. */
function settingOf(name: 'path' | 'override' | 'encoding'): string | undefined {
  const start = `dotenv_config_${name}=`
  const argument = process.argv.find((arg) => arg.startsWith(start))?.slice(start.length)
  const read = (prefix: string) => readIfAllowed(process.env, prefix + name.toUpperCase())?.value
  return argument ?? read('DOTENV_') ?? read('DOTENV_CONFIG_')
}

/** Loads the default files, or the one that is named, into `process.env`. */
export function configure(): void {
  const path = settingOf('path')
  const overridesProcess = !OFF.includes(settingOf('override')?.trim().toLowerCase() ?? '')
  if (path && !existsSync(path)) {
    printWarning({ code: 'missing-file', message: 'There is no such file', file: path })
  }
  const options = { encoding: settingOf('encoding') || undefined }
  populateEnv(loadInContext(options, { defaultFiles: path ? [path] : undefined, overridesProcess }))
}

import { join } from 'node:path'
import { didYouMean } from '../../core/text/near-miss'
import { EnvToolError } from './error'
import { isFile, isRecord, readJson } from './files'

/** What stands under `"envkeel"` in package.json. */
export interface Settings {
  spec?: string
  encoding?: string
  sections?: boolean
  /** `true` stands for every variable of the spec. */
  secretFiles?: boolean
  secretsDir?: string
  ignoreRules?: string[]
  ignoreNames?: string[]
  ignorePaths?: string[]
}

const LIST = 'an array of strings'
const KINDS: Record<string, string> = {
  spec: 'a string',
  encoding: 'a string',
  sections: 'a boolean',
  secretFiles: 'a boolean',
  secretsDir: 'a string',
  ignoreRules: LIST,
  ignoreNames: LIST,
  ignorePaths: LIST,
}

const kindOf = (value: unknown) =>
  Array.isArray(value) && value.every((item) => typeof item === 'string')
    ? LIST
    : `a ${typeof value}`

/** The package.json in `dir`, or an empty one. */
export function readManifest(dir: string, file = 'package.json'): Record<string, unknown> {
  const path = join(dir, 'package.json')
  const manifest = isFile(path) && readJson(path, file)
  return isRecord(manifest) ? manifest : {}
}

/** The settings in a package.json. A misspelt one is an error, or it would be ignored in silence. */
export function settingsOf(
  { envkeel = {} }: Record<string, unknown>,
  file = 'package.json',
): Settings {
  if (!isRecord(envkeel)) throw new EnvToolError(`${file}: "envkeel" must be an object of settings`)
  for (const [key, value] of Object.entries(envkeel)) {
    if (!Object.hasOwn(KINDS, key)) {
      const known = Object.keys(KINDS)
      throw new EnvToolError(
        `${file}: envkeel.${key} is no setting. ${didYouMean(key, known) || `There are ${known.join(', ')}.`}`,
      )
    }
    if (kindOf(value) !== KINDS[key])
      throw new EnvToolError(`${file}: envkeel.${key} must be ${KINDS[key]}`)
  }
  return envkeel
}

import { join } from 'node:path'
import { didYouMean } from '../../core/text/near-miss'
import {
  CONVENTION_ADVICE,
  type ConventionName,
  isConventionName,
} from '../../files/conventions/name'
import { readBytes } from '../../files/read-file'
import { EnvToolError } from './error'
import { isFile, isRecord, parseJson } from './files'

const SEVERITIES = ['error', 'warning', 'off'] as const

/** What stands under `"envkeel"` in package.json. */
export interface Settings {
  spec?: string
  convention?: ConventionName
  encoding?: string
  sections?: boolean
  /** `true` stands for every variable of the spec. */
  secretFiles?: boolean
  secretsDir?: string
  ignoreRules?: string[]
  ignoreNames?: string[]
  ignorePaths?: string[]
  /** By the id of a rule. */
  severity?: Record<string, (typeof SEVERITIES)[number]>
}

const LIST = 'an array of strings'
const TABLE = 'an object that maps rules to "error", "warning" or "off"'
const SETTING_TYPES: Record<string, string> = {
  spec: 'a string',
  convention: 'a string',
  encoding: 'a string',
  sections: 'a boolean',
  secretFiles: 'a boolean',
  secretsDir: 'a string',
  ignoreRules: LIST,
  ignoreNames: LIST,
  ignorePaths: LIST,
  severity: TABLE,
}

function typeInWords(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return LIST
  const isSeverity = (item: unknown) => SEVERITIES.some((severity) => severity === item)
  return isRecord(value) && Object.values(value).every(isSeverity) ? TABLE : `a ${typeof value}`
}

/** What a package.json holds. */
export type Manifest = Record<string, unknown>

/** The names of a package's dependencies, those for development too. */
export const dependenciesOf = ({ dependencies, devDependencies }: Manifest): Set<string> =>
  new Set([dependencies, devDependencies].flatMap((names) => Object.keys(names ?? {})))

/** What the bytes of a package.json hold. */
export function parseManifest(bytes: Uint8Array, file: string): Manifest {
  const manifest = parseJson(bytes, file)
  return isRecord(manifest) ? manifest : {}
}

/** The package.json in `dir`, or an empty one. */
export function readManifest(dir: string): Manifest {
  const file = 'package.json'
  const path = join(dir, file)
  return isFile(path) ? parseManifest(readBytes(path, file), file) : {}
}

/** The settings in a package.json. A misspelt one is an error, or it would be ignored in silence. */
export function settingsOf({ envkeel = {} }: Manifest, file = 'package.json'): Settings {
  if (!isRecord(envkeel)) throw new EnvToolError(`${file}: "envkeel" must be an object of settings`)
  for (const [key, value] of Object.entries(envkeel)) {
    if (!Object.hasOwn(SETTING_TYPES, key)) {
      const known = Object.keys(SETTING_TYPES)
      const advice = didYouMean(key, known) ?? `There are ${known.join(', ')}.`
      throw new EnvToolError(`${file}: envkeel.${key} is no setting. ${advice}`)
    }
    if (typeInWords(value) !== SETTING_TYPES[key])
      throw new EnvToolError(`${file}: envkeel.${key} must be ${SETTING_TYPES[key]}`)
  }
  if (!isConventionName(envkeel.convention ?? 'default')) {
    throw new EnvToolError(`${file}: envkeel.${CONVENTION_ADVICE}`)
  }
  return envkeel
}

import { join } from 'node:path'
import { didYouMean } from '../../core/text/near-miss'
import {
  CONVENTION_ADVICE,
  type ConventionName,
  isConventionName,
} from '../../files/conventions/name'
import { readBytes } from '../../files/read-file'
import { type Command, isCommand } from '../../files/resolvers/command-resolver'
import { isScheme } from '../../files/resolvers/references'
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
  /** The command for each scheme. */
  resolvers?: Record<string, Command>
  ignoreRules?: string[]
  ignoreNames?: string[]
  ignorePaths?: string[]
  /** By the id of a rule. */
  severity?: Record<string, (typeof SEVERITIES)[number]>
}

/** What a setting must be. */
interface SettingType {
  words: string
  admits(value: unknown): boolean
}

const STRING: SettingType = { words: 'a string', admits: (value) => typeof value === 'string' }
const BOOLEAN: SettingType = { words: 'a boolean', admits: (value) => typeof value === 'boolean' }
const LIST: SettingType = {
  words: 'an array of strings',
  admits: (value) => Array.isArray(value) && value.every(STRING.admits),
}

const tableOf = (
  words: string,
  admitsEntry: (key: string, value: unknown) => boolean,
): SettingType => ({
  words: `an object that maps ${words}`,
  admits: (table) =>
    isRecord(table) && Object.entries(table).every((entry) => admitsEntry(...entry)),
})

const SETTING_TYPES: Record<string, SettingType> = {
  spec: STRING,
  convention: STRING,
  encoding: STRING,
  sections: BOOLEAN,
  secretFiles: BOOLEAN,
  secretsDir: STRING,
  resolvers: tableOf(
    'schemes to commands, such as { "op": ["op", "read"] }',
    (scheme, command) => isScheme(scheme) && isCommand(command),
  ),
  ignoreRules: LIST,
  ignoreNames: LIST,
  ignorePaths: LIST,
  severity: tableOf('rules to "error", "warning" or "off"', (_, given) =>
    SEVERITIES.some((severity) => severity === given),
  ),
}

/** The schemes that have a resolver: in the settings, or else among those of a spec module. */
export const schemesOf = ({ resolvers = {} }: Settings, ofModule: string[] = []): string[] => [
  ...Object.keys(resolvers),
  ...ofModule,
]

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
    const { words, admits } = SETTING_TYPES[key] as SettingType
    if (!admits(value)) throw new EnvToolError(`${file}: envkeel.${key} must be ${words}`)
  }
  if (!isConventionName(envkeel.convention ?? 'default')) {
    throw new EnvToolError(`${file}: envkeel.${CONVENTION_ADVICE}`)
  }
  return envkeel
}

import { join, resolve } from 'node:path'
import {
  CONVENTION_ADVICE,
  type ConventionName,
  isConventionName,
} from '../../files/conventions/name'
import { readSourceFile } from '../tree/read-source'
import { detectConvention, namesIn } from './convention'
import { EnvToolError } from './error'
import { isFile, statOf } from './files'
import { isForeignModule } from './foreign-module'
import { detectFramework, type Framework } from './frameworks'
import { dependenciesOf, readManifest, type Settings, settingsOf } from './settings'

/** The options that the tools share. They mirror the command's flags. */
export interface ToolOptions {
  /** The project's directory. The working directory by default. */
  cwd?: string | undefined
  /** The spec's file, or the specs themselves. By default it is looked for. */
  spec?: string | object | undefined
  /** Env files to read in place of the default ones. */
  env?: readonly string[] | undefined
  /** Picks `.env.{profile}`. `NODE_ENV` by default. */
  profile?: string | undefined
  /** Whose way of loading the env files to follow. By default it is found from the project. */
  convention?: ConventionName | undefined
}

/** A directory, its settings and its spec. */
export interface Project {
  dir: string
  settings: Settings
  /** The one that is set or found. A flag and a spec module's own `loadEnv` call come before it. */
  convention: ConventionName
  framework?: Framework | undefined
  /** The spec's path from `dir`, or the specs themselves. */
  spec: string | object | undefined
  /** Whether the spec was named rather than found. */
  isSpecNamed: boolean
  /** Whether `spec` is absent, or only a module of the project's own that stands in a spec's place. */
  lacksSpec?: boolean
}

const SPEC_MODULES = ['env', 'src/env', 'src/config/env']
const DATA_SPECS = ['env.schema.json', '.env.schema']
const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']

/** The files in the usual places that may be the spec, the likeliest first. */
export const specCandidates = (dir: string): string[] =>
  [
    ...SPEC_MODULES.flatMap((name) => EXTENSIONS.map((extension) => `${name}.${extension}`)),
    ...DATA_SPECS,
  ].filter((file) => isFile(join(dir, file)))

/**
 * The first candidate that can be a spec. Failing that it is the first of all, for a command to
 * name or to convert.
 */
function findSpec(dir: string): Pick<Project, 'spec' | 'lacksSpec'> {
  const candidates = specCandidates(dir)
  function isForeign(file: string): boolean {
    // Why a module cannot be read is for the command that needs it to say.
    const source = readSourceFile(join(dir, file))
    return source.kind === 'text' && isForeignModule(source.text)
  }
  const likely = candidates.find((file) => DATA_SPECS.includes(file) || !isForeign(file))
  return { spec: likely ?? candidates[0], lacksSpec: likely === undefined }
}

/** The absolute path of `cwd`, which must be a directory. */
export function projectDir(cwd = '.'): string {
  if (!statOf(cwd)?.isDirectory()) throw new EnvToolError(`${cwd}: There is no such directory`)
  return resolve(cwd)
}

/** Throws for an option that names no convention. */
export function assertConvention(convention: unknown = 'default'): void {
  if (!isConventionName(convention)) throw new EnvToolError(CONVENTION_ADVICE)
}

/** Reads the settings, and finds the convention, and the spec if there is one. */
export function openProject({ cwd, spec, convention }: ToolOptions): Project {
  assertConvention(convention)
  const dir = projectDir(cwd)
  const manifest = readManifest(dir)
  const settings = settingsOf(manifest)
  const named = spec ?? settings.spec
  const files = namesIn(dir)
  return {
    dir,
    settings,
    framework: detectFramework(dependenciesOf(manifest), files),
    convention: settings.convention ?? detectConvention(manifest, files),
    ...(named === undefined ? findSpec(dir) : { spec: named }),
    isSpecNamed: named !== undefined,
  }
}

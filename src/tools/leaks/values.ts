// Gathers the values of a project: from its spec's sources, its other env files and the process.
import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvFileError } from '../../files/error'
import { readEnvFile } from '../audit/env-files'
import type { EnvFile } from '../audit/types'
import { checkInFull, type FullCheck } from '../check'
import { convertVarlock } from '../init/from-varlock'
import { isFile, readText } from '../project/files'
import { importsOurs } from '../project/foreign-module'
import type { Project, ToolOptions } from '../project/project'
import { schemesOf } from '../project/settings'
import { specsOf } from '../read-spec/data/draft'
import { isModule, varlockSchemaIn } from '../read-spec/data/read'
import { settingsIn } from '../read-spec/disclose'
import { loadRequested } from '../read-spec/load'
import { type Subjects, subjectsOf } from '../read-spec/subjects'
import type { Setting } from '../read-spec/types'
import { Texts } from '../tree/texts'
import { listFiles } from '../tree/tree'

/** The values that a project has at hand, and what it says of them. */
export interface Values {
  settings: Setting[]
  subjectFor: Subjects
  hasSpec: boolean
  /** The schemes of the references that have resolvers. */
  schemes: string[]
  clientPrefixes: string[]
  clientNames: string[]
  /** What anyone can read in a template or among the spec's defaults. */
  published: string[]
  envFiles: EnvFile[]
  warnings: EnvWarning[]
  /** What could not be read, and so may hold further secrets. */
  gaps: EnvWarning[]
}

type Loaded = Omit<Values, 'envFiles'>

/** The hook runs this at each commit, so a module that nobody has named must at least be ours. */
function hasSpecToRead({ dir, spec, isSpecNamed }: Project): boolean {
  if (typeof spec !== 'string' || isSpecNamed || !isModule(spec)) return spec !== undefined
  return importsOurs(readText(resolve(dir, spec), spec))
}

/** A module may have built a default from a secret. Only one that stands in the source is published. */
function writtenDefaults(defaults: string[], paths: string[], { dir, spec }: Project): string[] {
  if (typeof spec !== 'string' || !isModule(spec)) return defaults
  const modules = [resolve(dir, spec), ...paths].filter((path) => isModule(path) && isFile(path))
  const sources = modules.map((path) => readText(path, path))
  return defaults.filter((text) => sources.some((source) => source.includes(text)))
}

function loadedBy(checked: FullCheck, project: Project): Loaded {
  const { judgement, variables, schemes, clientPrefixes, paths, warnings } = checked
  const { settings, defaults, clientNames } = judgement.disclosure
  return {
    settings,
    subjectFor: subjectsOf(variables),
    hasSpec: true,
    schemes: schemesOf(project.settings, schemes),
    clientPrefixes,
    clientNames,
    published: writtenDefaults(defaults, paths, project),
    warnings,
    gaps: [],
  }
}

const loadWithSpec = async (project: Project, options: ToolOptions): Promise<Loaded> =>
  loadedBy(await checkInFull(options, { wantsSecrets: true }, project), project)

function loadWithoutSpec({ dir, settings, convention }: Project, check: ToolOptions): Loaded {
  const source = loadRequested({ dir, settings, convention, check }, { onWarning() {} })
  return {
    settings: settingsIn(source),
    subjectFor: subjectsOf([]),
    hasSpec: false,
    schemes: schemesOf(settings),
    clientPrefixes: [],
    clientNames: [],
    published: [],
    warnings: [],
    gaps: [],
  }
}

/** Loads the values as `check` does. If the spec fails, names and looks can still find most secrets. */
async function load(project: Project, options: ToolOptions): Promise<Loaded> {
  if (!hasSpecToRead(project)) return loadWithoutSpec(project, options)
  try {
    // What varlock calls sensitive is worth looking for, whatever else of its schema is lost.
    const varlockSchema = varlockSchemaIn(project.dir, project.spec)
    const spec = varlockSchema ? specsOf(convertVarlock(varlockSchema, '').drafts) : project.spec
    return await loadWithSpec({ ...project, spec }, options)
  } catch (error) {
    if (project.isSpecNamed) throw error
    const message = `The spec may name further secrets: ${(error as Error).message}`
    return { ...loadWithoutSpec(project, options), gaps: [{ code: 'spec-unreadable', message }] }
  }
}

/** Files that only the project's framework cannot load are no reason to hold up a commit. */
async function loadSomehow(project: Project, options: ToolOptions): Promise<Loaded> {
  try {
    return await load(project, options)
  } catch (error) {
    if (!(error instanceof EnvFileError) || project.convention === 'default') throw error
    return load({ ...project, convention: 'default' }, options)
  }
}

/** Each env file at or below the project's directory, as it is written. */
function readEnvFiles({ dir, settings }: Project): EnvFile[] {
  const texts = new Texts(dir)
  const { envFiles } = listFiles(dir, settings.ignorePaths)
  return envFiles.map((listed) => readEnvFile(texts, listed, settings))
}

function withEnvFiles(loaded: Loaded, project: Project, areFilesChosen: boolean): Values {
  const envFiles = readEnvFiles(project)
  const others = areFilesChosen ? [] : envFiles.filter(({ isTemplate }) => !isTemplate)
  const templates = envFiles.filter(({ isTemplate }) => isTemplate)
  const inTemplates = templates.flatMap(({ entries, disabled }) => [...entries, ...disabled])
  const unread = others
    .flatMap(({ warnings }) => warnings)
    .filter(({ code }) => code === 'unreadable')
  return {
    ...loaded,
    settings: [...loaded.settings, ...others.flatMap(({ entries }) => entries)],
    published: [...loaded.published, ...inTemplates.map(({ value }) => value)],
    envFiles,
    gaps: [...loaded.gaps, ...unread],
  }
}

/** Unless flags choose the files, every profile's values count: a build rarely uses the shell's. */
export async function gatherValues(project: Project, options: ToolOptions): Promise<Values> {
  const areFilesChosen = Boolean(options.profile || options.env?.length)
  return withEnvFiles(await loadSomehow(project, options), project, areFilesChosen)
}

/** The values that a check has seen. It must have asked for the secrets. */
export const valuesOf = (checked: FullCheck, project: Project): Values =>
  withEnvFiles(loadedBy(checked, project), project, true)

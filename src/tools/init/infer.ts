import { definitionsOf } from '../../core/source/origins'
import { isReference } from '../../files/resolvers/references'
import { readEnvFile } from '../audit/env-files'
import { isSetByPlatform } from '../audit/known-names'
import { type AuditedPackage, auditedPackagesOf } from '../audit/packages'
import type { EnvFile } from '../audit/types'
import { byName, memoize } from '../collections'
import { shortPath } from '../project/files'
import type { Project, ToolOptions } from '../project/project'
import { schemesOf } from '../project/settings'
import type { Drafted } from '../read-spec/data/draft'
import { loadRequested } from '../read-spec/load'
import type { ScanOptions } from '../scan/scan'
import { survey } from '../scan/survey'
import type { Use } from '../scan/types'
import { isTestPath } from '../tree/paths'
import { Texts } from '../tree/texts'
import { agreedFallback } from './agreed-fallback'
import { draftVariable } from './draft-variable'
import { convertSchemas } from './schemas/convert-schemas'
import { appliedShapes } from './schemas/shapes'
import { readModule } from './source-module'
import { descriptionsIn } from './template-comments'

/** The files that are loaded whatever NODE_ENV is. */
const ALWAYS_LOADED = ['.env', '.env.local']

/** The files that were asked for, or else those at the top of the project. */
function envFilesOf(
  { dir, settings }: Project,
  own: AuditedPackage,
  asked: readonly string[],
): EnvFile[] {
  if (asked.length === 0) return own.envFiles.filter(({ file }) => !file.includes('/'))
  const texts = new Texts(dir)
  return asked.map((path) =>
    readEnvFile(texts, { file: shortPath(dir, path), git: 'outside' }, settings),
  )
}

const entriesByName = (files: EnvFile[]) => byName(files.flatMap(({ entries }) => entries))

/** The files that apply a plain schema to the env. */
const filesWithSchemas = (uses: Use[]) => [
  ...new Set(uses.filter(({ isLoose }) => isLoose).map(({ file }) => file)),
]

/** Drafts a spec for each variable of the env files and the code. A schema's word beats any guess. */
export async function inferDrafts(
  project: Project,
  { env, profile, onProgress }: ToolOptions & ScanOptions,
): Promise<Drafted> {
  const { dir } = project
  // A framework's convention could bring in production's files, which are no evidence of what is set here.
  const request = { ...project, convention: 'default' as const, check: { env, profile } }
  const source = loadRequested(request, { onWarning() {} })
  const found = await survey(dir, { onProgress })
  const own = auditedPackagesOf(found).ownerOf('')
  const moduleIn = memoize((file: string) => readModule(found.texts, file))
  const files = envFilesOf(project, own, env ?? [])
  const templates = files.filter(({ isTemplate }) => isTemplate)
  const inTemplates = entriesByName(templates)
  const inRealFiles = entriesByName(files.filter(({ isTemplate }) => !isTemplate))
  const descriptions = descriptionsIn(templates, project.settings.sections)

  const allUses = own.uses.filter(({ kind, file }) => kind !== 'write' && !isTestPath(file))
  const uses = byName(allUses)
  const withSchemas = await Promise.all(filesWithSchemas(allUses).map(moduleIn))
  const converted = convertSchemas(withSchemas.flatMap(appliedShapes), descriptions)
  const declared = new Map(converted.drafts.map((draft) => [draft.name, draft]))
  const hasFramework = own.framework !== undefined
  const inCode = [...uses.keys()]
    .filter((name) => name === 'PORT' || !isSetByPlatform(name, hasFramework))
    .sort()

  // A file that only NODE_ENV picked may not be there for the next check.
  const areFilesChosen = Boolean(profile || env?.length)
  const isLasting = (file: string) => areFilesChosen || ALWAYS_LOADED.includes(file)

  // A reference says nothing of its secret's type.
  const schemes = schemesOf(project.settings)

  const names = new Set([
    ...inTemplates.keys(),
    ...inRealFiles.keys(),
    ...declared.keys(),
    ...inCode,
  ])
  const drafts = [...names].map(async (name) => {
    const entries = inRealFiles.get(name) ?? inTemplates.get(name) ?? []
    const unexpanded = entries.map(({ value }) => value).filter((value) => !value.includes('$'))
    const current = (Object.hasOwn(source, name) ? source[name] : undefined) ?? ''
    const isInLastingFile = definitionsOf(source, name).some(({ file }) => file && isLasting(file))
    return draftVariable({
      name,
      values: [...unexpanded, current].filter((value) => !isReference(value, schemes)),
      uses: uses.get(name) ?? [],
      fallback: await agreedFallback(name, uses.get(name) ?? [], moduleIn),
      isSet: current.trim() !== '' && isInLastingFile,
      description: descriptions.get(name),
      declared: declared.get(name),
    })
  })
  return { drafts: await Promise.all(drafts), warnings: converted.warnings }
}

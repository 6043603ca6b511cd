import { definitionsOf } from '../../core/source/origins'
import type { EnvWarning } from '../../core/spec/options'
import { isReference } from '../../files/resolvers/references'
import { readEnvFile } from '../audit/env-files'
import { type AuditedPackage, auditedPackagesOf } from '../audit/packages'
import type { EnvFile } from '../audit/types'
import { byName } from '../collections'
import { shortPath } from '../project/files'
import type { Project, ToolOptions } from '../project/project'
import { schemesOf } from '../project/settings'
import type { Drafted } from '../read-spec/data/draft'
import { loadRequested } from '../read-spec/load'
import type { ScanOptions } from '../scan/scan'
import { type Survey, survey } from '../scan/survey'
import { Texts } from '../tree/texts'
import { evidenceInCode } from './code-evidence'
import { draftVariable, type Evidence } from './draft-variable'
import { descriptionsIn } from './template-comments'

/** The files that are loaded whatever NODE_ENV is. */
const ALWAYS_LOADED = ['.env', '.env.local']

/** The files that were asked for, or else those at the top of the project. */
export function envFilesOf(
  { dir, settings }: Project,
  own: AuditedPackage,
  asked: readonly string[] = [],
): EnvFile[] {
  if (asked.length === 0) return own.envFiles.filter(({ file }) => !file.includes('/'))
  const texts = new Texts(dir)
  return asked.map((path) =>
    readEnvFile(texts, { file: shortPath(dir, path), git: 'outside' }, settings),
  )
}

const entriesByName = (files: EnvFile[]) => byName(files.flatMap(({ entries }) => entries))

/** What the env files and the code tell of each of their variables. `source` has today's values. */
export async function gatherEvidence(
  project: Project,
  { env, profile }: ToolOptions,
  { own, texts }: OwnSurvey,
  source: Record<string, string> = {},
): Promise<{ evidence: Evidence[]; files: EnvFile[]; warnings: EnvWarning[] }> {
  const files = envFilesOf(project, own, env)
  const templates = files.filter(({ isTemplate }) => isTemplate)
  const inTemplates = entriesByName(templates)
  const inRealFiles = entriesByName(files.filter(({ isTemplate }) => !isTemplate))
  const descriptions = descriptionsIn(templates, project.settings.sections)
  const code = await evidenceInCode(own, texts, descriptions)

  // A file that only NODE_ENV picked may not be there for the next check.
  const areFilesChosen = Boolean(profile || env?.length)
  const isLasting = (file: string) => areFilesChosen || ALWAYS_LOADED.includes(file)

  // A reference says nothing of its secret's type.
  const schemes = schemesOf(project.settings)

  const names = new Set([...inTemplates.keys(), ...inRealFiles.keys(), ...code.names])
  const evidence = [...names].map(async (name): Promise<Evidence> => {
    const entries = inRealFiles.get(name) ?? inTemplates.get(name) ?? []
    const unexpanded = entries.map(({ value }) => value).filter((value) => !value.includes('$'))
    const current = (Object.hasOwn(source, name) ? source[name] : undefined) ?? ''
    const isInLastingFile = definitionsOf(source, name).some(({ file }) => file && isLasting(file))
    return {
      ...(await code.about(name)),
      values: [...unexpanded, current].filter((value) => !isReference(value, schemes)),
      isSet: current.trim() !== '' && isInLastingFile,
      description: descriptions.get(name),
    }
  })
  return { evidence: await Promise.all(evidence), files, warnings: code.warnings }
}

/** A survey, with the package in the project's own directory. */
export type OwnSurvey = Survey & { own: AuditedPackage }

/** Scans a project. */
export async function surveyOwn(dir: string, { onProgress }: ScanOptions = {}): Promise<OwnSurvey> {
  const found = await survey(dir, { onProgress })
  return { ...found, own: auditedPackagesOf(found).ownerOf('') }
}

/** Drafts a spec for each variable of the env files and the code. A schema's word beats any guess. */
export async function inferDrafts(
  project: Project,
  options: ToolOptions & ScanOptions,
): Promise<Drafted & { files: EnvFile[] }> {
  const { env, profile } = options
  // A framework's convention could bring in production's files, which are no evidence of what is
  // set here.
  const request = { ...project, convention: 'default' as const, check: { env, profile } }
  const source = loadRequested(request, { onWarning() {} })
  const found = await surveyOwn(project.dir, options)
  const { evidence, ...rest } = await gatherEvidence(project, options, found, source)
  return { drafts: evidence.map(draftVariable), ...rest }
}

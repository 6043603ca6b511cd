import { existsSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import { isFile, readText, shortPath, sourceFolderIn, writeAtomically } from '../project/files'
import { openProject, type Project, specCandidates } from '../project/project'
import { allNamesOf } from '../read-spec/all-names'
import type { Draft, Drafted } from '../read-spec/data/draft'
import { formOf, isModule, varlockSchemaIn } from '../read-spec/data/read'
import { varlockAdvice } from '../read-spec/data/varlock'
import { readSpec } from '../read-spec/read-spec'
import { canBeRewritten, convertModule } from './convert'
import { createFiles, draftProject } from './create'
import { fitDrafts } from './fit-drafts'
import { clientFileOf, layoutOf, warnOfPlugin } from './framework-layout'
import { draftSchemas } from './from-schemas'
import { inferDrafts } from './infer'
import { maskSpec } from './mask-literals'
import { parseModule } from './module-editor'
import type { InitOptions, InitResult } from './options'
import type { SourceModule } from './source-module'
import { updateData, updateModule } from './update'

/** A file, and the text that it is to have. */
type Written = Pick<InitResult, 'file' | 'content'>

const textIn = (dir: string, file: string) => readText(resolve(dir, file), file)

async function moduleIn(dir: string, path: string): Promise<SourceModule> {
  const text = textIn(dir, path)
  const file = shortPath(dir, path)
  return { file, text, sites: await parseModule(text, file) }
}

async function withDrafts(dir: string, file: string, drafts: Draft[]): Promise<Written> {
  const text = textIn(dir, file)
  const update = isModule(file) ? updateModule : updateData
  return { file, content: drafts.length > 0 ? await update(text, file, drafts) : text }
}

/** The variables that a spec lacks. A warning on a whole schema counts only if there are some. */
function lackingIn(declared: Set<string>, { drafts, warnings }: Drafted): Drafted {
  const lacking = drafts.filter(({ name }) => !declared.has(name))
  const isRelevant = ({ name }: EnvWarning) => (name ? !declared.has(name) : lacking.length > 0)
  return { drafts: lacking, warnings: warnings.filter(isRelevant) }
}

async function updateSpec(project: Project, options: InitOptions): Promise<InitResult> {
  const { dir, framework } = project
  const { variables, warnings } = await readSpec(project)
  // A spec that could be read has a file.
  const file = project.spec as string
  const declared = new Set(variables.flatMap(allNamesOf))
  const lacking = lackingIn(declared, await inferDrafts(project, options))
  const { drafts, warnings: onDrafts } = fitDrafts(lacking, file, textIn(dir, file))
  warnings.push(...onDrafts)

  const clientFile = clientFileOf(file)
  const hasClientModule = isModule(file) && isFile(resolve(dir, clientFile))
  const prefixes = (hasClientModule && framework?.clientPrefixes) || []
  const ofClient = drafts.filter(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)))
  const ofServer = drafts.filter((draft) => !ofClient.includes(draft))
  const summary = { added: drafts.map(({ name }) => name), warnings }
  if (ofClient.length === 0) return { ...(await withDrafts(dir, file, drafts)), ...summary }
  const client = await withDrafts(dir, clientFile, ofClient)
  if (ofServer.length === 0) return { ...client, ...summary }
  return { ...(await withDrafts(dir, file, ofServer)), client, ...summary }
}

/** The module to write. */
function chooseFile(project: Project, options: InitOptions): string {
  const { dir, spec, isSpecNamed, framework } = project
  const { spec: asked, from } = options
  if (asked !== undefined) return asked
  // A second module in another of the usual places would never be found.
  const inPlace = [spec, ...(isSpecNamed ? [] : specCandidates(dir))]
  const module = inPlace.filter((one) => typeof one === 'string').find(isModule)
  if (module) return module
  // Next.js would refuse TypeScript in a project that lacks it.
  const isJavaScript =
    framework && isFile(join(dir, 'jsconfig.json')) && !isFile(join(dir, 'tsconfig.json'))
  const usual = isJavaScript ? '.js' : '.ts'
  const extension = from && isModule(from) ? extname(from).replace(/x$/, '') : usual
  // SvelteKit keeps src/env for declarations of its own.
  if (framework?.dependency === '@sveltejs/kit') return `src/config/env${extension}`
  return `${sourceFolderIn(dir)}env${extension}`
}

function refuseToReplace(dir: string, file: string, { force, dryRun }: InitOptions): void {
  if (!existsSync(resolve(dir, file)) || force || dryRun) return
  const choices =
    'add to it with --update, replace it with --force, or name another file with --spec'
  throw new EnvToolError(`${file} exists: ${choices}`)
}

/** The commands look for a module first, and would never get to a new data spec. */
function warnOfModuleBefore({ dir }: Project, file: string): EnvWarning[] {
  if (isModule(file)) return []
  const { spec, lacksSpec } = openProject({ cwd: dir })
  if (lacksSpec || typeof spec !== 'string' || !isModule(spec)) return []
  const message = `${spec} stays the project's spec, and its rules are not copied to this file`
  return [{ code: 'not-converted', message, file }]
}

async function createSpec(project: Project, options: InitOptions): Promise<InitResult> {
  const { dir } = project
  const { from, plain } = options
  const file = chooseFile(project, options)
  if (!isModule(file) && !/\.(schema|json)$/.test(file)) {
    throw new EnvToolError(
      `${file}: init writes a spec such as env.ts, .env.schema or env.schema.json`,
    )
  }
  if (varlockSchemaIn(dir, file)) throw new EnvToolError(varlockAdvice(file))
  const oldModule = from && isModule(from) ? await moduleIn(dir, from) : undefined
  refuseToReplace(dir, file, options)
  // A file such as env.cjs is meant for Node itself.
  const layout = plain || !/\.[jt]s$/.test(file) ? undefined : layoutOf(project)
  if (oldModule && canBeRewritten(oldModule)) {
    if (!isModule(file))
      throw new EnvToolError(`${from} has code of its own, so it converts only to a module`)
    const converted = await convertModule(oldModule, shortPath(dir, file))
    const warnings = [...converted.warnings, ...(layout ? warnOfPlugin(dir, layout) : [])]
    return { file, added: [], ...converted, warnings }
  }

  if (layout?.hasClientModule) refuseToReplace(dir, clientFileOf(file), options)
  // A framework reads no sections, and `.env.schema` has no groups.
  const hasGroups = !layout && formOf(file) !== 'lines'
  const drafted = oldModule
    ? draftSchemas(oldModule, shortPath(dir, file))
    : await draftProject(project, options, hasGroups)
  drafted.warnings.push(...warnOfModuleBefore(project, file))
  return createFiles(project, fitDrafts(drafted, file), { file, layout })
}

const masked = <T extends Written>(one: T): T => ({
  ...one,
  content: maskSpec(one.content, one.file),
})

/** Writes a spec from the env files and the code, or from another library's spec. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const { update, from, dryRun } = options
  if (update && from) throw new EnvToolError('Choose one of --update and --from')
  const found = openProject(options)
  const project = { ...found, convention: options.convention ?? found.convention }
  const result = update ? await updateSpec(project, options) : await createSpec(project, options)
  const { client } = result
  const isUnchanged = update && result.added.length === 0
  if (!dryRun && !isUnchanged) {
    for (const { file, content } of client ? [client, result] : [result])
      writeAtomically(resolve(project.dir, file), content)
  }
  return { ...masked(result), ...(client && { client: masked(client) }) }
}

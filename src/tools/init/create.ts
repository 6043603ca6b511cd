// New specs, from the project or from a data spec.
import { secretsIn } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { uniqueBy } from '../collections'
import type { Project } from '../project/project'
import { readManifest } from '../project/settings'
import { type Draft, type Drafted, subjectOfDraft } from '../read-spec/data/draft'
import { isModule, readDataSpec, varlockSchemaIn } from '../read-spec/data/read'
import { clientFileOf, type Layout, warnOfPlugin } from './framework-layout'
import { convertVarlock } from './from-varlock'
import { inferDrafts } from './infer'
import type { InitOptions, InitResult } from './options'
import { withSections } from './sections'
import { dataSpecText } from './write-data'
import { moduleForClient, moduleForServer, moduleForVite, plainModule } from './write-modules'

const NAME_FOR_BROWSERS = /^(\w+_PUBLIC|PUBLIC|VITE|REACT_APP)_/

const isCommonJs = (dir: string, file: string) =>
  file.endsWith('.cjs') || (file.endsWith('.js') && readManifest(dir).type !== 'module')

function hasSecretDefault(draft: Draft): boolean {
  const { options } = draft
  if (!options.default) return false
  // The default moves from one spec to another, so looking random is no reason to lose it.
  const subject = { ...subjectOfDraft(draft), isSample: true }
  return secretsIn(String(options.default), subject).length > 0
}

function withoutDefault(draft: Draft): Draft {
  const { default: _, ...options } = draft.options
  return { ...draft, options }
}

/** The variables of a data spec, or of a varlock schema, without their secret defaults. */
function draftsIn(dir: string, from: string): Drafted {
  const varlockSchema = varlockSchemaIn(dir, from)
  if (varlockSchema) return convertVarlock(varlockSchema, from)
  const { drafts: declared, warnings: doubts } = readDataSpec(dir, from)
  const drafts = declared.map((draft) => (hasSecretDefault(draft) ? withoutDefault(draft) : draft))
  const warnings = declared.filter(hasSecretDefault).map(({ name }): EnvWarning => {
    const message = `${name} is secret, so its default is left out`
    return { code: 'not-converted', message, file: from, name }
  })
  return { drafts, warnings: [...doubts, ...warnings] }
}

/** What varlock's schema says of a variable, its secrecy above all, beats what could be inferred. */
function withVarlock(dir: string, inferred: Drafted): Drafted {
  const file = '.env.schema'
  const text = varlockSchemaIn(dir, file)
  if (!text) return inferred
  const { drafts, warnings } = convertVarlock(text, file)
  const message = 'This is a schema of varlock: it is converted, and left as it is'
  return {
    drafts: uniqueBy([...inferred.drafts, ...drafts], ({ name }) => name),
    warnings: [{ code: 'varlock', message, file }, ...warnings, ...inferred.warnings],
  }
}

function warnOfClientCode(drafts: Draft[], file: string): EnvWarning[] {
  const client = drafts.find(({ name }) => NAME_FOR_BROWSERS.test(name))
  if (!client) return []
  const problem = `${client.name} is meant for browsers, which cannot import loadEnv.`
  const advice = 'For client code, write a module as docs/frameworks.md shows'
  return [{ code: 'server-only', message: `${problem} ${advice}`, file }]
}

type Modules = Pick<InitResult, 'content' | 'client' | 'warnings'>

function modulesForFramework(dir: string, drafts: Draft[], file: string, layout: Layout): Modules {
  const warnings = warnOfPlugin(dir, layout)
  if (!layout.hasClientModule) return { content: moduleForVite(drafts, layout), warnings }
  const ofClient = drafts.filter(({ name }) => name.startsWith(layout.clientPrefix))
  const ofServer = drafts.filter((draft) => !ofClient.includes(draft))
  const client = { file: clientFileOf(file), content: moduleForClient(ofClient, layout) }
  return { content: moduleForServer(ofServer, layout, file), client, warnings }
}

function moduleForAnyServer(project: Project, drafts: Draft[], file: string): Modules {
  const content = plainModule(drafts, isCommonJs(project.dir, file), project)
  return { content, warnings: warnOfClientCode(drafts, file) }
}

/** The variables of the data spec `from`, or else those of the env files and the code. */
export async function draftProject(
  project: Project,
  options: InitOptions,
  hasGroups: boolean,
): Promise<Drafted> {
  const { dir, settings } = project
  if (options.from) return draftsIn(dir, options.from)
  const inferred = await inferDrafts(project, options)
  return withVarlock(dir, hasGroups ? withSections(inferred, settings.sections) : inferred)
}

/** The modules for some variables, or their data spec. */
export function createFiles(
  project: Project,
  { drafts, warnings }: Drafted,
  { file, layout }: { file: string; layout: Layout | undefined },
): InitResult {
  const added = drafts.map(({ name }) => name)
  if (!isModule(file)) return { file, added, content: dataSpecText(drafts, file), warnings }
  const modules = layout
    ? modulesForFramework(project.dir, drafts, file, layout)
    : moduleForAnyServer(project, drafts, file)
  return { file, added, ...modules, warnings: [...warnings, ...modules.warnings] }
}

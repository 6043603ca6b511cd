import { existsSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import { secretsIn } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { uniqueBy } from '../collections'
import { EnvToolError } from '../project/error'
import { readText, shortPath, statOf, writeAtomically } from '../project/files'
import { openProject, type Project, type ToolOptions } from '../project/project'
import { readManifest } from '../project/settings'
import type { Draft } from '../read-spec/data/draft'
import { isModule, readDataSpec, varlockSchemaIn } from '../read-spec/data/read'
import { readSpec } from '../read-spec/read-spec'
import type { ScanOptions } from '../scan/scan'
import { convertModule } from './convert'
import { convertVarlock } from './from-varlock'
import { inferDrafts } from './infer'
import { maskLiterals } from './mask-literals'
import { updateData, updateModule } from './update'
import { renderModule } from './write-code'

/** The options of `init`. */
export interface InitOptions extends ToolOptions, ScanOptions {
  /** The module to write or update. By default `src/env.ts`, or `env.ts` if there is no `src`. */
  spec?: string | undefined
  /** Adds what the spec lacks, and leaves the rest as it is. */
  update?: boolean | undefined
  /** An envalid, znv or t3-env module, a data spec or a varlock schema, to convert. */
  from?: string | undefined
  /** Writes nothing. */
  dryRun?: boolean | undefined
  /** Replaces a file that exists. */
  force?: boolean | undefined
}

/** What `init` did. */
export interface InitResult {
  file: string
  /** The file's text, with any secret default of an existing module masked. */
  content: string
  /** The variables that were drafted. */
  added: string[]
  /** What could not be converted, or needs doing by hand. */
  warnings: EnvWarning[]
}

const NAME_FOR_BROWSERS = /^(\w+_PUBLIC|PUBLIC|VITE|REACT_APP)_/

const draftedNames = (drafts: Draft[]) => drafts.map(({ name }) => name)

const isCommonJs = (dir: string, file: string) =>
  file.endsWith('.cjs') || (file.endsWith('.js') && readManifest(dir).type !== 'module')

async function updateSpec(project: Project, options: InitOptions): Promise<InitResult> {
  const { variables, warnings } = await readSpec(project)
  // A spec that could be read has a file.
  const file = project.spec as string
  const declared = new Set(variables.flatMap(({ name, aliases }) => [name, ...aliases]))
  const inferred = await inferDrafts(project, options)
  const drafts = inferred.filter(({ name }) => !declared.has(name))
  const text = readText(resolve(project.dir, file), file)
  const update = isModule(file) ? updateModule : updateData
  const content = drafts.length > 0 ? await update(text, file, drafts) : text
  return { file, content, added: draftedNames(drafts), warnings }
}

function hasSecretDefault({ name, validator, options }: Draft): boolean {
  if (!options.default) return false
  const secret = options.secret === undefined ? undefined : Boolean(options.secret)
  // The default moves from one spec to another, so looking random is no reason to lose it.
  const subject = { name, secret, isSecretByDefault: validator === 'secret', isSample: true }
  return secretsIn(String(options.default), subject).length > 0
}

function withoutDefault(draft: Draft): Draft {
  const { default: _, ...options } = draft.options
  return { ...draft, options }
}

/** The variables of a data spec, or of a varlock schema, without their secret defaults. */
function draftsIn(dir: string, from: string): { drafts: Draft[]; warnings: EnvWarning[] } {
  const varlockSchema = varlockSchemaIn(dir, from)
  if (varlockSchema) return convertVarlock(varlockSchema, from)
  const declared = readDataSpec(dir, from)
  const drafts = declared.map((draft) => (hasSecretDefault(draft) ? withoutDefault(draft) : draft))
  const warnings = declared.filter(hasSecretDefault).map(({ name }): EnvWarning => {
    const message = `${name} is secret, so its default is left out`
    return { code: 'not-converted', message, file: from, name }
  })
  return { drafts, warnings }
}

function fromDataSpec({ dir, convention }: Project, from: string, file: string): InitResult {
  const { drafts, warnings } = draftsIn(dir, from)
  const content = renderModule(drafts, isCommonJs(dir, file), convention)
  return { file, content, added: draftedNames(drafts), warnings }
}

function warnOfClientCode(drafts: Draft[], file: string): EnvWarning[] {
  const client = drafts.find(({ name }) => NAME_FOR_BROWSERS.test(name))
  if (!client) return []
  const problem = `${client.name} is meant for browsers, which cannot import loadEnv.`
  const advice = 'For client code, pass it by name with clientPrefix, as docs/recipes.md shows'
  return [{ code: 'server-only', message: `${problem} ${advice}`, file }]
}

/** What varlock's schema says of a variable, its secrecy above all, beats what could be inferred. */
function withVarlock(dir: string, inferred: Draft[]): { drafts: Draft[]; warnings: EnvWarning[] } {
  const file = '.env.schema'
  const text = varlockSchemaIn(dir, file)
  if (!text) return { drafts: inferred, warnings: [] }
  const { drafts, warnings } = convertVarlock(text, file)
  const message = 'This is a schema of varlock: it is converted, and left as it is'
  return {
    drafts: uniqueBy([...inferred, ...drafts], ({ name }) => name),
    warnings: [{ code: 'varlock', message, file }, ...warnings],
  }
}

async function fromProject(project: Project, options: InitOptions, file: string) {
  const { drafts, warnings } = withVarlock(project.dir, await inferDrafts(project, options))
  const content = renderModule(drafts, isCommonJs(project.dir, file), project.convention)
  warnings.push(...warnOfClientCode(drafts, file))
  return { file, content, added: draftedNames(drafts), warnings }
}

/** The module to write. */
function chooseFile({ dir, spec: found }: Project, { spec: asked, from }: InitOptions): string {
  if (asked !== undefined) return asked
  // A second module in another of the usual places would never be found.
  if (typeof found === 'string' && isModule(found)) return found
  const folder = statOf(join(dir, 'src'))?.isDirectory() ? 'src/' : ''
  const extension = from && isModule(from) ? extname(from).replace(/x$/, '') : '.ts'
  return `${folder}env${extension}`
}

async function createSpec(project: Project, options: InitOptions): Promise<InitResult> {
  const { dir } = project
  const { from, force, dryRun } = options
  const file = chooseFile(project, options)
  if (!isModule(file)) {
    throw new EnvToolError(`${file}: init writes a module, such as env.ts or env.js`)
  }
  const oldModule = from && isModule(from) ? readText(resolve(dir, from), from) : undefined
  if (existsSync(resolve(dir, file)) && !force && !dryRun) {
    const choices =
      'add to it with --update, replace it with --force, or name another file with --spec'
    throw new EnvToolError(`${file} exists: ${choices}`)
  }

  if (!from) return fromProject(project, options, file)
  if (oldModule === undefined) return fromDataSpec(project, from, file)
  const converted = await convertModule(oldModule, shortPath(dir, from), shortPath(dir, file))
  return { file, added: [], ...converted }
}

/** Writes a typed spec module from the env files and the code, or from another library's spec. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const { update, from, dryRun } = options
  if (update && from) throw new EnvToolError('Choose one of --update and --from')
  const found = openProject(options)
  const project = { ...found, convention: options.convention ?? found.convention }
  const result = update ? await updateSpec(project, options) : await createSpec(project, options)
  const isUnchanged = update && result.added.length === 0
  if (!dryRun && !isUnchanged) writeAtomically(resolve(project.dir, result.file), result.content)
  return { ...result, content: maskLiterals(result.content) }
}

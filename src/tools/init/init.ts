import { existsSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import { passwordsIn } from '../../core/secrets/mask'
import { isSecretName } from '../../core/secrets/names'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import { readText, shortPath, statOf, writeAtomically } from '../project/files'
import { openProject, type Project, type ToolOptions } from '../project/project'
import { readManifest } from '../project/settings'
import type { Draft } from '../read-spec/data/draft'
import { isModule, readDataSpec } from '../read-spec/data/read'
import { readSpec } from '../read-spec/read-spec'
import type { ScanOptions } from '../scan/scan'
import { convertModule } from './convert'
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
  /** An envalid, znv or t3-env module, or a data spec, to convert. */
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

const namesOf = (drafts: Draft[]) => drafts.map(({ name }) => name)

const isCommonJs = (dir: string, file: string) =>
  file.endsWith('.cjs') || (file.endsWith('.js') && readManifest(dir).type !== 'module')

async function updated(project: Project, options: InitOptions): Promise<InitResult> {
  const { variables, warnings } = await readSpec(project)
  const file = project.spec as string
  const declared = new Set(variables.flatMap(({ name, aliases }) => [name, ...aliases]))
  const drafts = (await inferDrafts(project, options, options.onProgress)).filter(
    ({ name }) => !declared.has(name),
  )
  const text = readText(resolve(project.dir, file), file)
  const content = drafts.length
    ? await (isModule(file) ? updateModule : updateData)(text, file, drafts)
    : text
  return { file, content, added: namesOf(drafts), warnings }
}

function fromData(dir: string, from: string, file: string): InitResult {
  const warnings: EnvWarning[] = []
  const drafts = readDataSpec(dir, from).map((draft) => {
    const { name, validator, options } = draft
    const { default: fallback, ...rest } = options
    const isSecret =
      options.secret ??
      (isSecretName(name) || validator === 'secret' || passwordsIn(String(fallback)).length)
    if (!fallback || !isSecret) return draft
    warnings.push({
      code: 'not-converted',
      message: `${name} is secret, so its default is left out`,
      file: from,
      name,
    })
    return { ...draft, options: rest }
  })
  return {
    file,
    content: renderModule(drafts, isCommonJs(dir, file)),
    added: namesOf(drafts),
    warnings,
  }
}

async function created(project: Project, options: InitOptions): Promise<InitResult> {
  const { dir, spec } = project
  const { from, force, dryRun } = options
  // A second module in another of the usual places would never be found.
  const existing = typeof spec === 'string' && isModule(spec) ? spec : undefined
  const extension = from && isModule(from) ? extname(from).replace(/x$/, '') : '.ts'
  const file =
    options.spec ??
    existing ??
    `${statOf(join(dir, 'src'))?.isDirectory() ? 'src/' : ''}env${extension}`
  if (!isModule(file))
    throw new EnvToolError(`${file}: init writes a module, such as env.ts or env.js`)
  const text = from && isModule(from) ? readText(resolve(dir, from), from) : undefined
  if (existsSync(resolve(dir, file)) && !force && !dryRun) {
    throw new EnvToolError(
      `${file} exists: add to it with --update, replace it with --force, or name another file with --spec`,
    )
  }

  if (from && text !== undefined) {
    const [source, target] = [from, file].map((path) => shortPath(dir, resolve(dir, path))) as [
      string,
      string,
    ]
    return { file, added: [], ...(await convertModule(text, source, target)) }
  }
  if (from) return fromData(dir, from, file)
  const drafts = await inferDrafts(project, options, options.onProgress)
  const client = drafts.find(({ name }) => /^(\w+_PUBLIC|PUBLIC|VITE|REACT_APP)_/.test(name))?.name
  const message = `${client} is meant for browsers, which cannot import loadEnv. For client code, pass it by name with clientPrefix, as docs/recipes.md shows`
  return {
    file,
    content: renderModule(drafts, isCommonJs(dir, file)),
    added: namesOf(drafts),
    warnings: client ? [{ code: 'server-only', message, file }] : [],
  }
}

/** Writes a typed spec module from the env files and the code, or from another library's spec. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  if (options.update && options.from) throw new EnvToolError('Choose one of --update and --from')
  const project = openProject(options)
  const result = options.update ? await updated(project, options) : await created(project, options)
  const isUnchanged = options.update && !result.added.length
  if (!options.dryRun && !isUnchanged)
    writeAtomically(resolve(project.dir, result.file), result.content)
  return { ...result, content: maskLiterals(result.content) }
}

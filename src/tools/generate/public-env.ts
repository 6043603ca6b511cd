import { join, resolve } from 'node:path'
import { SCRIPT_START, scriptFor } from '../../core/public-env'
import { clientNamesIn, passGate, rawValuesIn } from '../gate'
import { EnvToolError } from '../project/error'
import { isFile, readText, statOf, writeAtomically } from '../project/files'
import { openProject, type Project } from '../project/project'
import { type GenerateOptions, type GenerateResult, notOurs } from './contract'

/** The name under which pages load the script. */
export const PUBLIC_ENV_FILE = 'public-env.js'

/** The folders that a framework's server hands out as they are, the likeliest first. */
const SERVED_FOLDERS: Record<string, string[]> = {
  next: ['public'],
  vite: ['dist/client', 'build/client', 'dist'],
  cra: ['build'],
}

/** In the first of those folders that exists. Before a build, that is in the last. */
function defaultFile({ dir, framework }: Project): string {
  const folders = SERVED_FOLDERS[framework?.convention ?? ''] ?? []
  const folder = folders.find((one) => statOf(join(dir, one))?.isDirectory()) ?? folders.at(-1)
  return folder ? `${folder}/${PUBLIC_ENV_FILE}` : PUBLIC_ENV_FILE
}

/** Validates the public variables, and writes the script that gives them to a page. */
export async function generatePublicEnv(options: GenerateOptions): Promise<GenerateResult> {
  const project = openProject(options)
  const { output: file = defaultFile(project), check, force } = options
  const clientPrefixes = project.framework?.clientPrefixes ?? []
  const needs = { server: false, client: true }
  const { checked, views, issues } = await passGate(project, { clientPrefixes, needs }, options)
  const { warnings } = checked.result
  if (issues.length > 0) return { ok: false, file, changed: false, content: '', warnings, issues }
  if (clientNamesIn(views).every((name) => name === 'NODE_ENV')) {
    throw new EnvToolError(
      'The spec has no public variable: give cleanEnv a clientPrefix or shared',
    )
  }

  const content = `${scriptFor(rawValuesIn(views))}\n`
  if (file === '-') return { ok: true, file, changed: false, content, warnings }
  const path = resolve(project.dir, file)
  const existing = isFile(path) ? readText(path, file) : ''
  const isOthers = existing.trim() !== '' && !existing.startsWith(SCRIPT_START)
  if (isOthers && !check && !force) throw notOurs(file)
  const changed = existing.trimEnd() !== content.trimEnd()
  if (changed && !check) writeAtomically(path, content)
  return { ok: !(check && changed), file, changed, content, warnings }
}

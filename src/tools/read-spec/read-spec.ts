import { resolve } from 'node:path'
import { confinement } from '../../files/confinement'
import type { FileCache } from '../../files/layers'
import { readBytes } from '../../files/read-file'
import { EnvToolError } from '../project/error'
import { assertFiles, readText } from '../project/files'
import { isOfOtherLibrary } from '../project/foreign-module'
import type { Project } from '../project/project'
import { answerRequest } from './answer'
import { specsOf } from './data/draft'
import { isModule, readDataSpec } from './data/read'
import { askSpecProcess } from './module/ask'
import type { SpecAnswer, SpecRequest } from './types'

const NO_SPEC =
  'No spec found in env.ts, src/env.ts, src/config/env.ts, env.schema.json or .env.schema. ' +
  'Name one with --spec, or write one with envkeel init'

/** Reads the files that flags name. One such as /dev/stdin is out of any other process's reach. */
function readNamedFiles(dir: string, files: readonly string[] = []): FileCache {
  const cache: FileCache = new Map()
  for (const file of files) {
    const path = resolve(dir, file)
    cache.set(path, readBytes(path, file))
  }
  return cache
}

function refuseOtherLibraries(text: string, file: string): void {
  if (isOfOtherLibrary(text)) {
    const advice = `Convert it: envkeel init --from ${file} --force`
    throw new EnvToolError(`${file} is a spec of znv or t3-env. ${advice}`)
  }
}

/** Describes the project's spec, in whatever form it is, and validates what is asked. */
export async function readSpec(
  { dir, settings, convention, spec }: Project,
  asked: Pick<SpecRequest, 'check' | 'chains' | 'cache' | 'looksIntoSchemas'> = {},
): Promise<SpecAnswer> {
  const cache = readNamedFiles(dir, asked.check?.env)
  const request = { dir, settings, convention, cache, ...asked }
  if (spec === undefined) throw new EnvToolError(NO_SPEC)
  if (typeof spec !== 'string') return answerRequest([{ specs: spec, options: {} }], request)
  assertFiles(dir, [spec])
  if (isModule(spec)) {
    const text = readText(resolve(dir, spec), spec)
    refuseOtherLibraries(text, spec)
    // That import is a call of `loadEnv` by the module.
    if (/["']env(keel|alid)\/config/.test(text)) request.convention = 'default'
    return askSpecProcess({ file: spec, request, confinedTo: confinement() })
  }
  const { drafts, warnings } = readDataSpec(dir, spec)
  const answer = await answerRequest([{ specs: specsOf(drafts), options: {} }], request)
  return { ...answer, warnings }
}

/** Describes the project's spec for a reader, with all that its schemas tell. */
export const describeSpec = (project: Project): Promise<SpecAnswer> =>
  readSpec(project, { looksIntoSchemas: true })

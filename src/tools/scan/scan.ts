import { join } from 'node:path'
import { maskText } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import { byName, compareText } from '../collections'
import { projectDir } from '../project/project'
import { readManifest, settingsOf } from '../project/settings'
import { readSourceFile } from '../tree/read-source'
import { type Tree, walk } from '../tree/walk'
import { mayUseEnv, scanFile } from './scan-file'
import { isSourceFile } from './syntax'
import { type DynamicReference, EXPRESSION, type Reference, type Use } from './types'

/** The options of `scan`. */
export interface ScanOptions {
  /** The project's directory. The working directory by default. */
  cwd?: string | undefined
  /** Called after each source file. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** What `scan` found. */
export interface ScanResult {
  /** In the order of their names. */
  variables: { name: string; references: Reference[] }[]
  dynamic: DynamicReference[]
  /** The files that were passed over. */
  warnings: EnvWarning[]
}

/** A whole project's files and uses, unmasked. */
export interface Survey extends Tree {
  uses: Use[]
  dynamic: DynamicReference[]
  specModules: Set<string>
  /** The text of each source file, if the survey was to keep them. */
  texts: Map<string, string> | undefined
}

function whyUnread(error: unknown, file: string): EnvWarning {
  const { loc, code, name } = error as NodeJS.ErrnoException & { loc?: { line: number } }
  const isTooDeep = error instanceof RangeError
  if (!loc && !isTooDeep) {
    return { code: 'unreadable', message: `The file cannot be read (${code ?? name})`, file }
  }
  // The parser's own message may quote the code.
  const message = 'The file cannot be parsed, and is passed over'
  return { code: 'unparsable', message, ...fileAndLine({ file, line: loc?.line }) }
}

async function addFileTo(found: Survey, dir: string, file: string): Promise<void> {
  const source = readSourceFile(join(dir, file))
  if (source.kind === 'bundle') {
    const message = 'The file is a huge or minified bundle, and is passed over'
    found.warnings.push({ code: 'bundle', message, file })
  }
  if (source.kind !== 'text') return
  found.texts?.set(file, source.text)
  if (!mayUseEnv(source.text)) return
  const { uses, dynamic, isSpecModule } = await scanFile(source.text, file)
  for (const use of uses) found.uses.push(use)
  for (const reference of dynamic) found.dynamic.push(reference)
  if (isSpecModule) found.specModules.add(file)
}

/** Scans every source file under `dir`. A caller that needs their texts too gives `texts` to be filled. */
export async function survey(
  dir: string,
  onProgress?: ScanOptions['onProgress'],
  texts?: Survey['texts'],
): Promise<Survey> {
  const tree = walk(dir, settingsOf(readManifest(dir)).ignorePaths)
  const found: Survey = { ...tree, uses: [], dynamic: [], specModules: new Set(), texts }
  const sources = tree.files.filter(isSourceFile)
  for (const [index, file] of sources.entries()) {
    try {
      await addFileTo(found, dir, file)
    } catch (error) {
      found.warnings.push(whyUnread(error, file))
    }
    onProgress?.(index + 1, sources.length)
  }
  return found
}

function toReference({ name, isLoose, isOfService, ...reference }: Use): Reference {
  const { fallback, kind } = reference
  if (!fallback || fallback === EXPRESSION) return reference
  // Only running a spec would tell whether it calls the variable secret.
  const isSecretByDefault = kind === 'declaration'
  return { ...reference, fallback: maskText(fallback, { name, isSecretByDefault }) }
}

/** Lists where a project's code reads variables, without running it. */
export async function scan({ cwd, onProgress }: ScanOptions = {}): Promise<ScanResult> {
  const { uses, dynamic, warnings } = await survey(projectDir(cwd), onProgress)
  const variables = [...byName(uses)]
    .map(([name, own]) => ({ name, references: own.map(toReference) }))
    .sort((one, other) => compareText(one.name, other.name))
  return { variables, dynamic, warnings }
}

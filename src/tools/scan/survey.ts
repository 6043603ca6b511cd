import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import { type Codebase, openCodebase } from '../tree/codebase'
import { isSourceFile } from '../tree/paths'
import { mayUseEnv, scanFile } from './scan-file'
import type { DynamicReference, FileUses, Use } from './types'

/** Called after each source file. */
export type OnProgress = (done: number, total: number) => void

/** A whole project's files and uses, unmasked. */
export interface Survey extends Codebase {
  uses: Use[]
  dynamic: DynamicReference[]
  /** The files that use envkeel or envalid. */
  specModules: Set<string>
}

function whyUnparsed(error: unknown, file: string): EnvWarning {
  const { loc } = error as { loc?: { line: number } }
  const isTooDeep = error instanceof RangeError
  if (!loc && !isTooDeep) throw error
  // The parser's own message may quote the code.
  const message = 'The file cannot be parsed, and is passed over'
  return { code: 'unparsable', message, ...fileAndLine({ file, line: loc?.line }) }
}

async function scanOne({ texts, warnings }: Codebase, file: string): Promise<FileUses | undefined> {
  const source = texts.sourceOf(file)
  if (source.kind === 'bundle') {
    const message = 'The file is a huge or minified bundle, and is passed over'
    warnings.push({ code: 'bundle', message, file })
  } else if (source.kind === 'unreadable') {
    warnings.push({ code: 'unreadable', message: `The file cannot be read (${source.code})`, file })
  }
  if (source.kind !== 'text' || !mayUseEnv(source.text)) return undefined
  try {
    return await scanFile(source.text, file)
  } catch (error) {
    warnings.push(whyUnparsed(error, file))
    return undefined
  }
}

/** Scans every source file under `dir`. */
export async function survey(dir: string, onProgress?: OnProgress): Promise<Survey> {
  const codebase = openCodebase(dir)
  const found: Survey = { ...codebase, uses: [], dynamic: [], specModules: new Set() }
  const sources = codebase.files.filter(isSourceFile)
  for (const [index, file] of sources.entries()) {
    const { uses = [], dynamic = [], isSpecModule } = (await scanOne(codebase, file)) ?? {}
    for (const use of uses) found.uses.push(use)
    for (const reference of dynamic) found.dynamic.push(reference)
    if (isSpecModule) found.specModules.add(file)
    onProgress?.(index + 1, sources.length)
  }
  return found
}

import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import { type Codebase, type Importer, openCodebase } from '../tree/codebase'
import { mayBring } from '../tree/outline'
import type { Export, ExportsOf } from './imports'
import { type FileUses, scanFile } from './scan-file'
import { mayUseEnv } from './signs'
import type { ComputedUse, Use } from './types'

/** Through how many files an export is followed. Files that import each other could hand it on for ever. */
const MAX_ROUNDS = 5

/** Called after each source file. */
export type OnProgress = (done: number, total: number) => void

/** A whole project's files and uses, unmasked. */
export interface Survey extends Codebase {
  uses: Use[]
  dynamic: ComputedUse[]
  /** The files that use envkeel or envalid. */
  specModules: Set<string>
  /** The files that set variables whose names are not known. */
  fillers: string[]
}

function whyUnparsed(error: unknown, file: string): EnvWarning {
  const { loc } = error as { loc?: { line: number } }
  const isTooDeep = error instanceof RangeError
  if (!loc && !isTooDeep) throw error
  // The parser's own message may quote the code.
  const message = 'The file cannot be parsed, and is passed over'
  return { code: 'unparsable', message, ...fileAndLine({ file, line: loc?.line }) }
}

/** A file's text, unless it is none to scan. */
function textToScan({ texts, warnings }: Codebase, file: string): string {
  const source = texts.sourceOf(file)
  if (source.kind === 'bundle') {
    const message = 'The file is a huge or minified bundle, and is passed over'
    warnings.push({ code: 'bundle', message, file })
  } else if (source.kind === 'unreadable') {
    warnings.push({ code: 'unreadable', message: `The file cannot be read (${source.code})`, file })
  }
  return texts.textOf(file)
}

/** What the files of a codebase do with the environment, as far as they have been scanned. */
class Scans {
  readonly byFile = new Map<string, FileUses>()
  private readonly unparsable = new Set<string>()

  constructor(private readonly codebase: Codebase) {}

  private exportsOf = (file = ''): Export[] => this.byFile.get(file)?.exports ?? []

  /** Scans a file by itself, or with what is known of its imports. */
  async scan(file: string, exportsOf?: ExportsOf): Promise<void> {
    const { texts, warnings } = this.codebase
    if (this.unparsable.has(file)) return
    try {
      this.byFile.set(file, await scanFile(texts.textOf(file), file, exportsOf))
    } catch (error) {
      warnings.push(whyUnparsed(error, file))
      this.unparsable.add(file)
    }
  }

  /** The files whose text shows that they may use one of a file's exports. */
  private usersOf(file: string): string[] {
    const { texts, importersOf } = this.codebase
    const mayUse = ({ importer, ...mention }: Importer, { path }: Export) => {
      const [first = 'default'] = path
      const isTaken = mayBring(mention, first) || !mention.clause?.includes('{')
      const isHandedOn = mention.clause?.trim() === '*'
      const keys = path.filter((key) => key !== 'default')
      return isTaken && (isHandedOn || keys.every((key) => texts.textOf(importer).includes(key)))
    }
    return importersOf(file)
      .filter((importer) => this.exportsOf(file).some((one) => mayUse(importer, one)))
      .map(({ importer }) => importer)
  }

  /** Scans the importers of each exported env or reader, and theirs if they hand it on. */
  async followExports(): Promise<void> {
    let exporters = [...this.byFile.keys()].filter((file) => this.exportsOf(file).length > 0)
    for (let round = 0; round < MAX_ROUNDS && exporters.length > 0; round++) {
      const users = new Set(exporters.flatMap((file) => this.usersOf(file)))
      exporters = []
      for (const file of users) {
        const before = this.exportsOf(file).length
        await this.scan(file, (specifier) => this.exportsOf(this.codebase.resolve(specifier, file)))
        if (this.exportsOf(file).length > before) exporters.push(file)
      }
    }
  }
}

/** What a survey is asked for. */
interface SurveyOptions {
  onProgress?: OnProgress | undefined
  /** Which of the source files to scan. All of them by default. */
  isWanted?: (file: string) => boolean
}

/** Scans the source files under `dir`. */
export async function survey(dir: string, options: SurveyOptions = {}): Promise<Survey> {
  const { onProgress, isWanted = () => true } = options
  const codebase = openCodebase(dir, isWanted)
  const { sources } = codebase
  const scans = new Scans(codebase)
  for (const [index, file] of sources.entries()) {
    if (mayUseEnv(textToScan(codebase, file))) await scans.scan(file)
    onProgress?.(index + 1, sources.length)
  }
  await scans.followExports()

  const scanned = sources.flatMap((file) => scans.byFile.get(file) ?? [])
  return {
    ...codebase,
    uses: scanned.flatMap(({ uses }) => uses),
    dynamic: scanned.flatMap(({ dynamic }) => dynamic),
    specModules: new Set(sources.filter((file) => scans.byFile.get(file)?.isSpecModule)),
    fillers: sources.filter((file) => scans.byFile.get(file)?.fillsEnv),
  }
}

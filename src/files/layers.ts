import { resolve } from 'node:path'
import { attach } from '../core/runtime/attachments'
import { put } from '../core/runtime/properties'
import type { Origins } from '../core/source/origins'
import type { EnvWarning } from '../core/spec/options'
import type { Convention } from './conventions/types'
import { hasUtf8Mark, isUtf16 } from './decode'
import { EnvFileError } from './error'
import type { Layered } from './layered'
import { type ParseOptions, readAssignments } from './parse'
import { readBytes, readBytesIfThere } from './read-file'
import type { Assignment, Visitor } from './tokenize'

type LayerOptions = ParseOptions & { expand?: boolean | undefined }

/** The bytes already read, by path. A named pipe gives its bytes only once. */
export type FileCache = Map<string, Uint8Array>

/** The winning definitions by name. */
class Winners extends Map<string, Layered> {
  /** Finds one that is not listed under the name that is asked for. */
  findUnlisted?: (name: string) => Layered | undefined

  override get(name: string): Layered | undefined {
    return super.get(name) ?? this.findUnlisted?.(name)
  }
}

/** A prototype through which a source gives the unlisted names too. */
const askingWinners = (winners: Winners): object =>
  new Proxy(
    {},
    {
      get(plain, name, receiver) {
        const isVariable = typeof name === 'string' && !(name in plain)
        return isVariable ? winners.get(name)?.value : Reflect.get(plain, name, receiver)
      },
    },
  )

/** The definitions gathered so far. A later one overrides an earlier, and remembers it. */
export class Layers {
  readonly winners = new Winners()
  /** Under another tool's convention, each file's definitions, the weakest file first. */
  readonly files: Layered[][] = []
  readonly warnings: EnvWarning[] = []

  constructor(
    private readonly dir: string,
    private readonly onPath?: (path: string) => void,
    private readonly cache?: FileCache,
  ) {}

  /** The whole path of something that is about to be read. */
  locate(file: string): string {
    const path = resolve(this.dir, file)
    this.onPath?.(path)
    return path
  }

  /** The bytes of a file that must exist. */
  read(file: string): Uint8Array {
    return this.throughCache(file, readBytes)
  }

  /** The bytes of a file, unless it is absent or a directory. */
  readIfThere(file: string): Uint8Array | undefined {
    return this.throughCache(file, readBytesIfThere)
  }

  private throughCache<Bytes extends Uint8Array | undefined>(
    file: string,
    read: (path: string, file: string) => Bytes,
  ): Uint8Array | Bytes {
    const path = this.locate(file)
    const bytes = this.cache?.get(path) ?? read(path, file)
    if (bytes) this.cache?.set(path, bytes)
    return bytes
  }

  /** Puts a definition on top of any others of its name. */
  define(definition: Layered): void {
    const { name } = definition
    const previous = this.winners.has(name) ? this.winners.get(name) : undefined
    const beforePrevious = previous?.below
    // Of one file's repeats, the last few are enough to explain; keeping all could fill the memory.
    const isRepeat = definition.line !== undefined && beforePrevious?.file === definition.file
    if (previous && isRepeat && !definition.needsExpanding) previous.below = beforePrevious?.below
    definition.below = previous
    this.winners.set(name, definition)
  }

  /** Defines the variables of an env file. */
  addFile(file: string, bytes: Uint8Array, options: LayerOptions): void {
    const define = ({ name, value, line, quote }: Assignment) => {
      const needsExpanding = options.expand !== false && quote !== "'" && value.includes('$')
      this.define({ name, value, file, line, quote, needsExpanding })
    }
    const { warnings } = readAssignments(bytes, { ...options, file }, define)
    this.warnings.push(...warnings)
  }

  /** Defines the variables of an env file as another tool reads them. `expandAs` does the rest. */
  addFileAs({ title, syntax }: Convention, file: string, bytes: Uint8Array, options: ParseOptions) {
    if (isUtf16(bytes)) {
      throw new EnvFileError(`${title} cannot read UTF-16: save the file as UTF-8`, { file })
    }
    const surroundings = { file, hasMark: hasUtf8Mark(bytes) }
    const walk = syntax && ((text: string, visitor: Visitor) => syntax(text, visitor, surroundings))
    const definitions: Layered[] = []
    const collect = ({ name, value, line, quote }: Assignment) =>
      definitions.push({ name, value, file, line, quote })
    this.warnings.push(...readAssignments(bytes, { ...options, file }, collect, walk).warnings)
    for (const definition of definitions) this.define(definition)
    this.files.push(definitions)
  }

  /** The winning values as a source that knows their origins. */
  toSource(): Record<string, string> {
    const source: Record<string, string> = {}
    for (const { name, value } of this.winners.values()) put(source, name, value)
    if (this.winners.findUnlisted) Object.setPrototypeOf(source, askingWinners(this.winners))
    const origins: Origins = (name) => {
      const definitions: Layered[] = []
      for (let next = this.winners.get(name); next; next = next.below) definitions.push(next)
      // The caller may have changed the source since.
      const isCurrent = definitions[0]?.value === source[name]
      return isCurrent ? definitions : undefined
    }
    return attach(source, 'origins', origins)
  }
}

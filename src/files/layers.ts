import { resolve } from 'node:path'
import { attach } from '../core/runtime/attachments'
import { put } from '../core/runtime/properties'
import type { Origins } from '../core/source/origins'
import type { EnvWarning } from '../core/spec/options'
import type { Layered } from './expand'
import { type ParseOptions, readAssignments } from './parse'
import { readBytes } from './read-file'

/** The bytes already read, by path. A named pipe gives its bytes only once. */
export type FileCache = Map<string, Uint8Array>

/** The definitions gathered so far. A later one overrides an earlier, and remembers it. */
export class Layers {
  readonly winners = new Map<string, Layered>()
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

  read(file: string, isOptional: boolean): Uint8Array | undefined {
    const path = this.locate(file)
    const bytes = this.cache?.get(path) ?? readBytes(path, file, isOptional)
    if (bytes) this.cache?.set(path, bytes)
    return bytes
  }

  define(definition: Layered): void {
    const below = this.winners.get(definition.name)
    // Of one file's repeats, the last few are enough to explain; keeping all could fill the memory.
    const isRepeat =
      definition.line && !definition.isTemplate && below?.below?.file === definition.file
    if (below && isRepeat) below.below = below.below?.below
    definition.below = below
    this.winners.set(definition.name, definition)
  }

  addFile(
    file: string,
    isOptional: boolean,
    options: ParseOptions & { expand?: boolean | undefined },
  ): void {
    const bytes = this.read(file, isOptional)
    if (!bytes) return
    const { warnings } = readAssignments(
      bytes,
      { ...options, file },
      ({ name, value, line, quote }) => {
        const isTemplate = options.expand !== false && quote !== "'" && value.includes('$')
        this.define({ name, value, file, line, isTemplate })
      },
    )
    this.warnings.push(...warnings)
  }

  /** The winning values as a source that knows their origins. */
  toSource(): Record<string, string> {
    const source: Record<string, string> = {}
    for (const { name, value } of this.winners.values()) put(source, name, value)
    const origins: Origins = (name) => {
      const definitions: Layered[] = []
      for (let next = this.winners.get(name); next; next = next.below) definitions.push(next)
      // The caller may have changed the source since.
      return definitions[0]?.value === source[name] ? definitions : undefined
    }
    return attach(source, 'origins', origins)
  }
}

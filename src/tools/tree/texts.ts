import { resolve } from 'node:path'
import type { FileCache } from '../../files/layers'
import { readBytes } from '../../files/read-file'
import { readSourceFile, type SourceFile } from './read-source'

/** The contents of a project's files. Each is read when it is first asked for, and only then. */
export class Texts {
  /** The env files and manifests that have been read, in the form that the loader takes. */
  readonly cache: FileCache = new Map()
  private readonly sources = new Map<string, SourceFile>()

  constructor(private readonly root: string) {}

  /** A file of code or settings. */
  sourceOf(file: string): SourceFile {
    const source = this.sources.get(file) ?? this.read(resolve(this.root, file))
    this.sources.set(file, source)
    return source
  }

  private read(path: string): SourceFile {
    const bytes = this.cache.get(path)
    return bytes ? { kind: 'text', text: new TextDecoder().decode(bytes) } : readSourceFile(path)
  }

  /** Its text, which is empty if the file is binary, a bundle or unreadable. */
  textOf(file: string): string {
    const source = this.sourceOf(file)
    return source.kind === 'text' ? source.text : ''
  }

  /** The same for a last look. A file that has not been read before is not kept. */
  glanceAt(file: string): string {
    const wasKept = this.sources.has(file)
    const text = this.textOf(file)
    if (!wasKept) this.sources.delete(file)
    return text
  }

  /** The bytes of an env file or a manifest. Throws an `EnvFileError`. */
  bytesOf(file: string): Uint8Array {
    const path = resolve(this.root, file)
    const bytes = this.cache.get(path) ?? readBytes(path, file)
    this.cache.set(path, bytes)
    return bytes
  }
}

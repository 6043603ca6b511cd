// A Compose project: its files, those that they include, and the variables that they can refer to.
import { homedir } from 'node:os'
import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import type { EnvWarning } from '../../../core/spec/options'
import { EnvFileError } from '../../../files/error'
import { readBytes, readBytesIfThere } from '../../../files/read-file'
import { isFile } from '../../project/files'
import type { Input } from '../input'
import type { ManifestValue } from '../types'
import { brokenYaml } from '../yaml/errors'
import { at, type Document, itemsAt, type Node, placeOf } from '../yaml/nodes'
import type { YamlReader } from '../yaml/read'
import { readEnvFile } from './env-file'
import { Interpolator, type Lookup, Refusal } from './interpolate'

/** What gives a Compose file its meaning. */
export interface Context {
  /** Where its relative paths start. */
  dir: string
  /** The variables that it can refer to. */
  lookup: Lookup
}

/** One document of a Compose file. */
export interface ComposeFile extends Context {
  root: Node
}

const REMOTE = /^(\w+:\/\/|git@)/

function rootOf({ root, repeatedKey }: Document): Node {
  if (repeatedKey)
    throw brokenYaml('a mapping has this key twice, which Compose refuses', repeatedKey)
  return root
}

/** The items of what may be one item or a list. */
export function oneOrMore(node: Node | undefined): Node[] {
  if (!node) return []
  return node.kind === 'list' ? node.items : [node]
}

/** Reads what a project's files lead to. */
export class ComposeProject {
  readonly interpolator = new Interpolator()
  readonly warnings: EnvWarning[] = []
  private readonly rootsByFile = new Map<string, Node[]>()
  /** An include that is there twice counts once. Else files that include each other twice would multiply. */
  private readonly includes = new Set<string>()

  constructor(
    readonly input: Input,
    private readonly readYaml: YamlReader,
  ) {}

  /** The text of a field such as a path, with its references replaced. */
  textOf(node: Node, { lookup }: Context): string {
    if (node.kind !== 'scalar') throw new EnvFileError('Compose takes one text here', node)
    try {
      const written = { name: 'This line', value: node.text, ...placeOf(node) }
      return this.interpolator.expand(written, lookup).value
    } catch (error) {
      if (error instanceof Refusal) throw new EnvFileError(`This line ${error.message}`, node)
      throw error
    }
  }

  /** The path that a field names, from the project's directory. */
  pathOf(node: Node, context: Context): string {
    const path = this.textOf(node, context).replace(/^~(?=\/)/, () => homedir())
    return isAbsolute(path) ? path : join(context.dir, path)
  }

  /** The documents of the Compose file that `naming` names. */
  rootsOf(file: string, naming: Node): Node[] {
    const known = this.rootsByFile.get(file)
    if (known) return known
    if (!isFile(this.input.locate(file))) throw new EnvFileError(`There is no file ${file}`, naming)
    const roots = [...this.readYaml(this.input.read(file), file)].map(rootOf)
    this.rootsByFile.set(file, roots)
    return roots
  }

  /** The variables of `outer`, and below them those of the named files, or else of the `.env` in `dir`. */
  private lookupFor(dir: string, named: readonly string[], outer: Lookup): Lookup {
    const read = named.length > 0 ? readBytes : readBytesIfThere
    let earlier: ManifestValue[] = []
    for (const file of named.length > 0 ? named : [join(dir, '.env')]) {
      const bytes = read(this.input.locate(file), file)
      if (!bytes) continue
      const request = { file, bytes, lookup: outer, earlier }
      earlier = [...earlier, ...readEnvFile(request, this.interpolator, this.warnings)]
    }
    const byName = new Map(earlier.map((value) => [value.name, value]))
    return (name) => outer(name) ?? byName.get(name)
  }

  /** Compose sets one variable itself, unless the user has. */
  private withProjectName(roots: Node[], context: Context): Lookup {
    const name = 'COMPOSE_PROJECT_NAME'
    const written = roots.flatMap((root) => at(root, 'name') ?? []).at(-1)
    const text = written
      ? this.textOf(written, context)
      : basename(resolve(this.input.dir, context.dir))
    const value = text
      .toLowerCase()
      .replace(/[^a-z\d_-]/g, '')
      .replace(/^[_-]+/, '')
    const own = { name, value, ...placeOf(written ?? (roots[0] as Node)) }
    return (wanted) => context.lookup(wanted) ?? (wanted === name ? own : undefined)
  }

  private included(item: Node, context: Context, open: string[]): ComposeFile[] {
    const paths = oneOrMore(item.kind === 'table' ? at(item, 'path') : item)
    if (paths.some((path) => REMOTE.test(this.textOf(path, context)))) {
      const message = 'A remote include is not read, so its services are not seen'
      this.warnings.push({ code: 'remote-include', message, ...placeOf(item) })
      return []
    }
    const files = paths.map((path) => this.pathOf(path, context))
    if (files.some((file) => open.includes(file))) {
      throw new EnvFileError('These files include each other in a cycle', item)
    }
    const namedDir = at(item, 'project_directory')
    const dir = namedDir ? this.pathOf(namedDir, context) : dirname(files[0] ?? '')
    const envFiles = oneOrMore(at(item, 'env_file')).map((path) => this.pathOf(path, context))
    const identity = JSON.stringify([files, dir, envFiles])
    if (this.includes.has(identity)) return []
    this.includes.add(identity)
    const own = { dir, lookup: this.lookupFor(dir, envFiles, context.lookup) }
    const roots = files.flatMap((file) => this.rootsOf(file, item))
    return this.withIncluded(roots, own, [...open, ...files])
  }

  private withIncluded(roots: Node[], context: Context, open: string[]): ComposeFile[] {
    return roots.flatMap((root) => [
      ...itemsAt(root, 'include').flatMap((item) => this.included(item, context, open)),
      { ...context, root },
    ])
  }

  /** The documents that were named and all that they include, the weakest first, and the project's variables. */
  filesOf(
    documents: Document[],
    given: { dir: string; envFiles: readonly string[]; process: Lookup },
  ): { files: ComposeFile[]; lookup: Lookup } {
    const { dir, envFiles, process } = given
    const roots = documents.map(rootOf)
    const lookup = this.withProjectName(roots, {
      dir,
      lookup: this.lookupFor(dir, envFiles, process),
    })
    return { files: this.withIncluded(roots, { dir, lookup }, []), lookup }
  }
}

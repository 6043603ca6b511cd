// From the library's tree to ours.
import type * as Yaml from 'yaml'
import { EnvFileError } from '../../../files/error'
import { MAX_INPUT } from '../input'
import { brokenYaml, notRendered } from './errors'
import type { At, Node, Scalar, Table } from './nodes'
import type { Stretch } from './stretch'

/** What a node counts beside its text, when aliases are measured. */
const NODE_SIZE = 16

const KNOWN_TAG = /^!(reset|override|!null|!str)$/

/** Converts one document. An alias shares its anchor's node, so it costs nothing here. */
export class Conversion {
  repeatedKey: Scalar | undefined
  private readonly anchors = new Map<string, { node: Node; size: number }>()
  /** The size that all so far would have with each alias written out. */
  private size = 0

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly stretch: Stretch,
    /** How much the aliases of the input's documents have added. */
    private readonly aliases: { size: number },
  ) {}

  /** A value in a mapping has the place of its key, which `around` is. */
  convert(written: Yaml.ParsedNode | null, around?: At): Node {
    if (this.yaml.isAlias(written)) return this.follow(written)
    const sizeBefore = this.size
    const node = this.convertContent(written, around)
    this.size += NODE_SIZE + (node.kind === 'scalar' ? node.text.length : 0)
    if (written?.anchor) this.anchors.set(written.anchor, { node, size: this.size - sizeBefore })
    return node
  }

  private convertContent(written: Yaml.ParsedNode | null, around?: At): Node {
    const { isMap, isSeq, isScalar } = this.yaml
    const { file, line } = around ?? this.stretch.placeAt(written?.range[0] ?? 0)
    const tag = written?.tag?.replace('tag:yaml.org,2002:', '!!')
    if (isMap(written)) return { kind: 'table', entries: this.entriesOf(written), tag, file, line }
    if (isSeq(written)) {
      const items = written.items.map((item) => this.convert(item as Yaml.ParsedNode))
      return { kind: 'list', items, tag, file, line }
    }
    const { source = '', type = 'PLAIN' } = isScalar(written) ? written : {}
    const isPlain = type === 'PLAIN'
    const hasLabel = Boolean(written?.anchor) || (tag !== undefined && !KNOWN_TAG.test(tag))
    const isSwallowed = isPlain && source === '' && hasLabel
    return { kind: 'scalar', text: source, isPlain, isSwallowed, tag, file, line }
  }

  private follow({ source, range }: Yaml.Alias.Parsed): Node {
    const place = this.stretch.placeAt(range[0])
    const anchor = this.anchors.get(source)
    if (!anchor) {
      throw brokenYaml(
        'an alias has no whole anchor before it. Quote a value that starts with *',
        place,
      )
    }
    this.size += anchor.size
    this.aliases.size += anchor.size
    if (this.aliases.size > MAX_INPUT) {
      throw new EnvFileError(
        'The aliases multiply: written out, they are over the limit of 32 MiB',
        place,
      )
    }
    return anchor.node
  }

  private keyOf(written: Yaml.ParsedNode | null): Scalar {
    const key = this.convert(written)
    if (key.kind === 'scalar') return key
    // To YAML, `{{ x }}` is a mapping whose key is a mapping.
    throw key.kind === 'table' ? notRendered(key) : brokenYaml('a key is a list', key)
  }

  private entriesOf({ items }: Yaml.YAMLMap.Parsed): Table['entries'] {
    const own: Table['entries'] = new Map()
    const merged: Table['entries'] = new Map()
    let hasMerged = false
    for (const pair of items) {
      const key = this.keyOf(pair.key)
      const value = this.convert(pair.value, key)
      const isMerge = key.isPlain && key.text === '<<'
      const isRepeated = isMerge ? hasMerged : own.has(key.text)
      if (isRepeated) this.repeatedKey ??= key
      hasMerged ||= isMerge
      if (isMerge) mergeInto(merged, value)
      else own.set(key.text, { key, value, isRepeated })
    }
    for (const [name, pair] of merged) {
      const winner = own.get(name)
      own.set(name, winner ? { ...winner, merged: pair } : pair)
    }
    return own
  }
}

/** Adds what a merge key gives. Of several anchors, the earlier wins. */
function mergeInto(entries: Table['entries'], merged: Node): void {
  for (const other of merged.kind === 'list' ? merged.items : [merged]) {
    if (other.kind !== 'table') throw brokenYaml('<< merges only mappings', other)
    for (const [name, entry] of other.entries) {
      if (!entries.has(name)) entries.set(name, entry)
    }
  }
}

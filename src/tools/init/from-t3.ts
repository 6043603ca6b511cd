import type { Node, ObjectProperty } from '@babel/types'
import { literalOf } from '../scan/nodes'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'
import { commentsOnly, type Entry, entriesOf, nameOf, specsOf } from './entries'
import type { Member } from './members'
import { readT3Call, SECTIONS, type Section, type T3Call } from './t3-call'
import { convertExtends } from './t3-extends'
import { guardOptions } from './t3-guard'
import { sourceOf } from './t3-source'
import { callCode } from './write-code'
import { noteInventedText } from './zod-schema'

/** The entries of each section in the module's order, headed by a blank line and the section's comments. */
function readSections({ options, scope }: T3Call, conversion: Conversion): Map<Section, Entry[]> {
  const sections = new Map<Section, Entry[]>()
  for (const [key, { item, above, beside }] of options) {
    const section = SECTIONS.find((one) => one === key)
    if (!section) continue
    const entries = entriesOf(item, scope, conversion)
    const comments = [...above, ...beside].filter(Boolean)
    const isEmpty = entries.length + comments.length === 0
    sections.set(section, isEmpty ? [] : [...commentsOnly(['', ...comments]), ...entries])
  }
  return sections
}

/** t3-env may judge such a variable by one schema on the server, and by another in a browser. */
function noteRepeats(sections: ObjectProperty[][], conversion: Conversion): void {
  const earlier = new Set<string>()
  for (const properties of sections) {
    for (const property of properties) {
      const name = nameOf(property, conversion)
      if (earlier.has(name))
        conversion.note(property, `${name} is in two sections, and keeps this schema`)
    }
    for (const property of properties) earlier.add(nameOf(property, conversion))
  }
}

/** t3-env gives a schema a blank value unless it is told not to, and `schema()` does the opposite. */
function optionsForBlanks(emptyAsUndefined: Node | undefined, conversion: Conversion): string[] {
  const written = emptyAsUndefined ? literalOf(emptyAsUndefined) : 'false'
  if (written === 'true') return []
  if (!emptyAsUndefined || written === 'false') return ['emptyAsUnset: false']
  return [`emptyAsUnset: Boolean(${conversion.codeOf(emptyAsUndefined)})`]
}

/** The options that keep their value under another name, or their own. */
function carriedOptions({ options }: T3Call, conversion: Conversion): Member[] {
  const carry = (key: string, name: string): Member[] => {
    const option = options.get(key)
    if (!option) return []
    const item = `${name}: ${conversion.codeOf(option.item)}`
    return [{ item, above: option.above.filter(Boolean), beside: option.beside }]
  }
  const skip = options.get('skipValidation')?.item
  if (skip) {
    const difference = 'a bad value still fails, and so does reading a missing one'
    conversion.note(skip, `skipValidation becomes allowMissing, under which ${difference}`)
  }
  return [...carry('isServer', 'isServer'), ...carry('skipValidation', 'allowMissing')]
}

/** The `cleanEnv` call for t3-env's `createEnv`. */
export function convertT3(specCall: SpecCall, conversion: Conversion): string {
  const call = readT3Call(specCall, conversion)
  const sections = readSections(call, conversion)
  const entriesIn = (section: Section) => sections.get(section) ?? []
  const propertiesIn = (section: Section) => entriesIn(section).flatMap(({ item }) => item ?? [])

  const forBlanks = optionsForBlanks(call.options.get('emptyStringAsUndefined')?.item, conversion)
  const toSpec = ({ value }: ObjectProperty) => {
    noteInventedText(value, call.scope, conversion)
    return callCode(conversion.import('schema', 'envkeel'), [conversion.codeOf(value)], forBlanks)
  }
  const ranked = SECTIONS.flatMap(entriesIn).reverse()
  const specs = specsOf([...sections.values()].flat(), toSpec, conversion, ranked)
  const declared = SECTIONS.flatMap(propertiesIn)
  noteRepeats(SECTIONS.map(propertiesIn), conversion)
  const { presets, options: inheriting } = convertExtends(call, declared, conversion)

  const options = [
    ...guardOptions(call, propertiesIn, conversion),
    ...carriedOptions(call, conversion),
    ...inheriting,
    ...conversion.reporterFor(specCall.node, call.handlesFailure),
  ]
  const source = sourceOf(call, { declared, hasPresets: presets.length > 0 }, conversion)
  return conversion.cleanEnvCall({ source, specs: [...presets, ...specs], options })
}

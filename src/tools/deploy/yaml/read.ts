import type * as Yaml from 'yaml'
import { Conversion } from './convert'
import { BARE_ACTION, brokenYaml, causeOf, notRendered } from './errors'
import { type At, type Document, isNull, type Node } from './nodes'
import { tokensOf } from './tokens'

/** Gives the documents of a file's text one at a time, less the empty ones. */
export type YamlReader = (text: string, file: string) => Iterable<Document>

/** Each scalar stays text, since the platforms differ in what they make of it. The library's search for a repeated key is quadratic. */
const OPTIONS = { schema: 'failsafe', uniqueKeys: false } as const

/** Some whole documents of a file. */
interface Stretch {
  text: string
  placeAt(offset: number): At
}

function wholeFile({ LineCounter }: typeof Yaml, text: string, file: string): Stretch {
  const lines = new LineCounter()
  lines.addNewLine(0)
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) {
    lines.addNewLine(at + 1)
  }
  // The end of the text is on its last line, and not on one after it.
  const placeAt = (offset: number) => ({
    file,
    line: lines.linePos(Math.min(offset, text.length - 1)).line,
  })
  return { text, placeAt }
}

const partOf = ({ text, placeAt }: Stretch, start: number, end: number): Stretch => ({
  text: text.slice(start, end),
  placeAt: (offset) => placeAt(start + offset),
})

/** A template's action is the cause of an error if it stands on the same line, or opens the document. */
function errorIn({ text, placeAt }: Stretch, { code, pos: [offset] }: Yaml.YAMLError): Error {
  const place = placeAt(offset)
  const action = BARE_ACTION.exec(text)
  const isTemplate = action !== null && placeAt(action.index).line <= place.line + 1
  return isTemplate ? notRendered(placeAt(action.index)) : brokenYaml(causeOf(code), place)
}

function* documentsIn(
  yaml: typeof Yaml,
  stretch: Stretch,
  aliases: { size: number },
): Generator<Document> {
  const { text, placeAt } = stretch
  let start = 0
  for (const { errors, contents, range } of new yaml.Composer(OPTIONS).compose(
    tokensOf(yaml, text, placeAt),
  )) {
    if (errors[0]) throw errorIn(stretch, errors[0])
    const conversion = new Conversion(yaml, placeAt, aliases)
    const root = conversion.convert(contents)
    const readAgain = rereaderOf(yaml, partOf(stretch, start, range[2]))
    start = range[2]
    if (!isNull(root)) yield { root, repeatedKey: conversion.repeatedKey, readAgain }
  }
}

/** Makes the function that parses one document when it is first called. */
function rereaderOf(yaml: typeof Yaml, stretch: Stretch): () => Node {
  let root: Node | undefined
  return () => {
    root ??= ([...documentsIn(yaml, stretch, { size: 0 })] as [Document])[0].root
    return root
  }
}

/** Loads the YAML library. The files of one reader share one limit on their aliases. */
export async function loadYamlReader(): Promise<YamlReader> {
  const yaml = await import('yaml')
  const aliases = { size: 0 }
  return (text, file) => documentsIn(yaml, wholeFile(yaml, text, file), aliases)
}

import type * as Yaml from 'yaml'
import { Conversion } from './convert'
import { actionBehind, brokenYaml, causeAndOffsetOf, notRendered, OTHER_CAUSE } from './errors'
import { lenientLexer } from './lexer'
import { type Document, isNull, type Node } from './nodes'
import { Stretch } from './stretch'
import { tokensOf } from './tokens'

/** Gives the documents of a file's text one at a time, less the empty ones. */
export type YamlReader = (text: string, file: string) => Iterable<Document>

const OPTIONS = {
  // Each scalar stays text, since the platforms differ in what they make of it.
  schema: 'failsafe',
  // The library's search for a repeated key is quadratic.
  uniqueKeys: false,
} as const

/** The objects of a list are all in one document, which must not be parsed again for each of them. */
const KEPT = { count: 6, minLength: 4096 }

/** There is always a document, so that an error before the first is not lost. */
const compose = (yaml: typeof Yaml, lexer: Yaml.Lexer, stretch: Stretch) =>
  new yaml.Composer(OPTIONS).compose(tokensOf(stretch, lexer, new yaml.Parser()), true)

/** The platforms also take a comment with no space before it. */
const firstError = ({ errors }: Yaml.Document, text: string) =>
  errors.find(({ code, pos: [offset] }) => code !== 'MISSING_CHAR' || text[offset] !== '#')

/** Why the first document of a stretch is refused. Strict reading finds an unclosed quote on its own line. */
function refusalOf(yaml: typeof Yaml, stretch: Stretch): Error {
  const { text } = stretch
  const [document] = compose(yaml, new yaml.Lexer(), stretch)
  const error = document && firstError(document, text)
  const { cause, offset } = error
    ? causeAndOffsetOf(error, text)
    : { cause: OTHER_CAUSE, offset: 0 }
  const action = actionBehind(text, offset)
  if (action !== undefined) return notRendered(stretch.placeAt(action))
  return brokenYaml(cause, stretch.placeAt(offset))
}

/** Loads the YAML library. The files of one reader share one limit on their aliases. */
export async function loadYamlReader(): Promise<YamlReader> {
  const yaml = await import('yaml')
  /** The long documents that were last read again, the oldest first. */
  const kept = new Map<Stretch, Node>()

  function readAgain(stretch: Stretch): Node {
    const root = kept.get(stretch) ?? ([...documentsIn(stretch, { size: 0 })] as [Document])[0].root
    kept.delete(stretch)
    if (stretch.text.length >= KEPT.minLength) kept.set(stretch, root)
    const [oldest] = kept.keys()
    if (oldest && kept.size > KEPT.count) kept.delete(oldest)
    return root
  }
  const rereaderOf = (stretch: Stretch) => () => readAgain(stretch)

  function* documentsIn(stretch: Stretch, aliases: { size: number }): Generator<Document> {
    let start = 0
    for (const document of compose(yaml, lenientLexer(yaml), stretch)) {
      if (firstError(document, stretch.text)) throw refusalOf(yaml, stretch.part(start))
      const [, , end] = document.range
      const own = stretch.part(start, end)
      const conversion = new Conversion(yaml, stretch, aliases)
      const root = conversion.convert(document.contents)
      if (!isNull(root))
        yield { root, repeatedKey: conversion.repeatedKey, readAgain: rereaderOf(own) }
      start = end
    }
  }

  const aliases = { size: 0 }
  return (text, file) => documentsIn(new Stretch(text, file), aliases)
}

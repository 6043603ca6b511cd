// Names in files that the scan does not understand. Such a name may be used in a way that no scan
// can follow: by Compose, a shell script or another language.
import { isSourceFile, isTestPath } from '../tree/paths'
import type { Texts } from '../tree/texts'
import { BASELINE_FILE } from './baseline'
import { isSetterFile } from './setters'

const PROSE = /\.(mdx?|txt|rst|adoc)$/

/** The files in which a name is no use of the variable. */
const FILES_WITHOUT_CODE = [
  PROSE,
  /\.(svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|pdf|zip|gz|wasm|mp[34]|s?css)$|LICENSE$/,
  /\.(lock|map|snap|sarif|d\.[cm]?ts)$|-lock\.(json|yaml)$/,
  /(\.gitignore|jsonschema\.json)$/,
]

/** A `//` or `/*` in a URL, a glob or a string starts no comment. */
const SCRIPT_COMMENT = /(?<![\w:"'/*])(\/\/[^\n]*|\/\*.*?(\*\/|$))/.source
const HTML_COMMENT = /<!--.*?(-->|$)/.source
const COMMENT = new RegExp(`${SCRIPT_COMMENT}|${HTML_COMMENT}`, 'gs')
/** The scan has found the real reads, so any that is left stands in a string. */
const PLAIN_READ = /\bprocess\.env\.\w+/g

/** Most words are not in capitals, and passing them over makes a search several times as fast. */
const WORD_IN_CAPITALS = /\b[A-Z_][A-Z\d_]*\b/g

function codeIn(text: string, file: string): string {
  if (!isSourceFile(file)) return text.replace(/^[ \t]*#.*/gm, '')
  const code = text.replace(COMMENT, '')
  // Tests are not scanned.
  return isTestPath(file) ? code : code.replace(PLAIN_READ, '')
}

/** Makes the search for some names. It gives those that a text has as whole words. */
function makeSearch(names: Set<string>): (text: string) => string[] {
  const areInCapitals = [...names].every((name) => /^[A-Z_][A-Z\d_]*$/.test(name))
  const word = areInCapitals ? WORD_IN_CAPITALS : /\w+/g
  return (text) => [...new Set(text.match(word))].filter((one) => names.has(one))
}

/** For each of `names`, the files that have it outside a comment. */
export function findMentions(
  texts: Texts,
  files: string[],
  names: Set<string>,
): Map<string, string[]> {
  const mentions = new Map([...names].map((name) => [name, [] as string[]]))
  const search = makeSearch(names)
  for (const file of names.size > 0 ? files : []) {
    if (file.endsWith(BASELINE_FILE) || FILES_WITHOUT_CODE.some((path) => path.test(file))) continue
    const text = isSetterFile(file) ? texts.textOf(file) : texts.glanceAt(file)
    if (search(text).length === 0) continue
    for (const name of search(codeIn(text, file))) mentions.get(name)?.push(file)
  }
  return mentions
}

/** The names in capitals that a project's documentation has. A list of changes does not count. */
export function documentedNames(texts: Texts, files: string[]): Set<string> {
  const pages = files.filter((file) => PROSE.test(file) && !/change(log|s)|history/i.test(file))
  return new Set(
    pages.flatMap((file) => [...new Set(texts.glanceAt(file).match(WORD_IN_CAPITALS))]),
  )
}

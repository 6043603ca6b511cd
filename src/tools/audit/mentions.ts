// Names in files that the scan does not understand. Such a name may be used in a way that no scan
// can follow: by Compose, a shell script or another language.
import { constantCase } from '../../core/text/constant-case'
import { byName, memoize } from '../collections'
import type { Survey } from '../scan/survey'
import { makeWordSearch, wordsInCapitals } from '../text/words'
import { isSourceFile, isTestPath } from '../tree/paths'
import type { Texts } from '../tree/texts'
import { BASELINE_FILE } from './baseline'
import { isSetterFile } from './setters'

const PROSE = /\.(mdx?|txt|rst|adoc)$/

/** The files in which a name is no use of the variable. */
const FILES_WITHOUT_CODE = [
  PROSE,
  /\.(svg|png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|x[pb]m)$/,
  /\.(woff2?|[ot]tf|eot|pdf|zip|gz|wasm|mp[34]|webm|wav|ogg|s?css)$|LICENSE$/,
  /\.(lock|map|snap|sarif|d\.[cm]?ts)$|-lock\.(json|yaml)$/,
  /(\.gitignore|jsonschema\.json)$/,
]

/** A `//` or `/*` in a URL, a glob or a string starts no comment. */
const SCRIPT_COMMENT = /(?<![\w:"'/*])(\/\/[^\n]*|\/\*.*?(\*\/|$))/.source
const HTML_COMMENT = /<!--.*?(-->|$)/.source
const COMMENT = new RegExp(`${SCRIPT_COMMENT}|${HTML_COMMENT}`, 'gs')
/** The scan has found the real reads, so any that is left stands in a string. */
const PLAIN_READ = /\bprocess\.env\.\w+/g

function codeIn(text: string, file: string): string {
  if (!isSourceFile(file)) return text.replace(/^[ \t]*#.*/gm, '')
  const code = text.replace(COMMENT, '')
  // Tests are not scanned.
  return isTestPath(file) ? code : code.replace(PLAIN_READ, '')
}

/** Code that goes through the whole env picks its variables so. */
const TEST_OF_PREFIX = /(?<=\.startsWith\(["'`])[A-Z][A-Z\d_]*_(?=["'`])/g
/** A test for one of these only tells public names from others. */
const CLIENT_PREFIX = /^(\w+_)?PUBLIC_$|^(VITE|REACT_APP)_$/

function namesPickedIn(text: string, names: Set<string>): string[] {
  const tested =
    text.includes('env') && text.includes('.startsWith(') ? text.match(TEST_OF_PREFIX) : []
  const prefixes = (tested ?? []).filter((prefix) => !CLIENT_PREFIX.test(prefix))
  return prefixes.flatMap((prefix) => [...names].filter((name) => name.startsWith(prefix)))
}

/** The names that a loader has in another case: `BOT_TOKEN` as `botToken`, or as pydantic's `bot_token`. */
function namesInOtherCaseIn(text: string, names: Set<string>): string[] {
  const changesCase =
    text.includes('BaseSettings') || (text.includes('process.env') && /camel/i.test(text))
  if (!changesCase) return []
  const prefix = /\benv_prefix\s*=\s*["'](?<prefix>\w+)/.exec(text)?.groups?.prefix ?? ''
  const words = [...new Set(text.match(/\b[a-z]\w*/g))]
  return words.map((word) => constantCase(prefix + word)).filter((name) => names.has(name))
}

/** For each of `names`, the files that have it outside a comment, or that get at it without writing it. */
export function findMentions(
  texts: Texts,
  files: string[],
  names: Set<string>,
): Map<string, string[]> {
  const mentions = new Map([...names].map((name) => [name, [] as string[]]))
  const search = makeWordSearch(names)
  for (const file of names.size > 0 ? files : []) {
    if (file.endsWith(BASELINE_FILE) || FILES_WITHOUT_CODE.some((path) => path.test(file))) continue
    const text = isSetterFile(file) ? texts.textOf(file) : texts.glanceAt(file)
    const written = search(text).length > 0 ? search(codeIn(text, file)) : []
    const implied = [...namesPickedIn(text, names), ...namesInOtherCaseIn(text, names)]
    for (const name of [...written, ...implied]) mentions.get(name)?.push(file)
  }
  return mentions
}

/** The names in capitals that a project's documentation has. A list of changes does not count. */
export function documentedNames(texts: Texts, files: string[]): Set<string> {
  const pages = files.filter((file) => PROSE.test(file) && !/change(log|s)|history/i.test(file))
  return new Set(pages.flatMap((file) => wordsInCapitals(texts.glanceAt(file))))
}

const QUOTED_NAME = /(?<=["'`])[A-Z][A-Z\d]*_[A-Z\d_]+(?=["'`])/g

/** For each name in capitals, the files of code that have it as a string. */
function quotedNames(texts: Texts, sources: string[]): Map<string, { file: string }[]> {
  const namesIn = (file: string) => [...new Set(texts.textOf(file).match(QUOTED_NAME))]
  return byName(sources.flatMap((file) => namesIn(file).map((name) => ({ name, file }))))
}

/** Makes the test of whether a file that does not read a name has it as a string. */
export function makeIsTabulated(found: Survey): (name: string) => boolean {
  const quoted = memoize(({ texts, sources }: Survey) => quotedNames(texts, sources))
  const read = new Set(found.uses.map(({ name, file }) => `${name} ${file}`))
  return (name) =>
    quoted(found)
      .get(name)
      ?.some(({ file }) => !read.has(`${name} ${file}`)) === true
}

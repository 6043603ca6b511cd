import { posix } from 'node:path'
import type { Texts } from '../tree/texts'
import { isRecord } from './files'

/** A pattern of specifiers with at most one `*`, and the paths that it may stand for. */
export interface Alias {
  pattern: string
  targets: string[]
}

/** What a config says of paths. Its directories are from the audited one. */
interface PathOptions {
  baseUrl?: string
  paths?: { dir: string; table: Record<string, unknown> }
}

/** A string matches so that what looks like a comment inside it does not. */
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g
const TRAILING_COMMA = /,(?=\s*[\]}])/g

const isText = (value: unknown) => typeof value === 'string'

function readConfig(texts: Texts, file: string): Record<string, unknown> {
  const text = texts.textOf(file.endsWith('.json') ? file : `${file}.json`)
  try {
    const config = JSON.parse(text.replace(STRING_OR_COMMENT, '$1').replace(TRAILING_COMMA, ''))
    return isRecord(config) ? config : {}
  } catch {
    return {}
  }
}

function pathOptionsOf(texts: Texts, file: string, seen: Set<string>): PathOptions {
  if (seen.has(file)) return {}
  seen.add(file)
  const dir = posix.dirname(file)
  const { extends: bases, references, compilerOptions } = readConfig(texts, file)
  // Vite's templates keep the paths in a tsconfig.app.json, to which tsconfig.json only refers.
  const referred = [references].flat().map((one) => (isRecord(one) ? one.path : undefined))
  const options: PathOptions = {}
  for (const other of [...referred, bases].flat().filter(isText)) {
    Object.assign(options, pathOptionsOf(texts, posix.join(dir, other), seen))
  }
  const { baseUrl, paths } = isRecord(compilerOptions) ? compilerOptions : {}
  if (isText(baseUrl)) options.baseUrl = posix.join(dir, baseUrl)
  if (isRecord(paths)) options.paths = { dir, table: paths }
  return options
}

/** The aliases of a tsconfig.json or a jsconfig.json, in the order in which to try them. */
export function aliasesOf(texts: Texts, file: string): Alias[] {
  const { baseUrl, paths = { dir: '', table: {} } } = pathOptionsOf(texts, file, new Set())
  const aliases = Object.entries(paths.table).map(([pattern, written]) => {
    const targets = [written].flat().filter(isText)
    return { pattern, targets: targets.map((target) => posix.join(baseUrl ?? paths.dir, target)) }
  })
  aliases.sort((one, other) => other.pattern.length - one.pattern.length)
  return baseUrl ? [...aliases, { pattern: '*', targets: [`${baseUrl}/*`] }] : aliases
}

// varlock also calls its spec `.env.schema`. Its types stand in comments, and its lines hold values.
import { EnvToolError } from '../../project/error'
import { splitLines } from '../../text/lines'
import { dataTypeNamed } from './data-types'

/** Nobody would write these in a comment of ours. */
const SURE_SIGNS = [
  /@(default(Required|Sensitive|Dynamic)|currentEnv|envFlag|redactLogs|preventLeaks)\b/,
  /@(import|plugin|setValuesBulk|generate\w+)\(/,
]
const TYPE_SIGN = /@type=\w/
/** One of these with nothing after it but further decorators, as opposed to `@internal do not use`. */
const LIKELY_SIGN =
  /@(required|optional|sensitive|public|internal)(=|$| +[@#])|@(example|docsUrl)=|@docs\(/

/** `NAME?=`, or a type's name that is no likely value, as `json` and `file:./a.db` are. */
const LINE_OF_OURS =
  /^[^=]*\?=|^[^=]*=\s*((str|string|num|number|int|integer|bool|boolean|port|url|host)(:|\s|$)|enum\(|regex:\/)/

/** `NAME: type`, as opposed to a line of YAML inside one of varlock's values. */
function isTypedLine(line: string): boolean {
  const type = /^[\w.-]+\s*\??:\s*(?<type>\w+)/.exec(line)?.groups?.type
  return type !== undefined && dataTypeNamed(type) !== undefined
}

/** Whether a text is a schema of varlock's. */
export function isVarlockSchema(text: string): boolean {
  const lines = splitLines(text).map((line) => line.trim())
  const decorators = lines.flatMap((line) => /^(?:[^#]*\s)?#\s*(@.*)/.exec(line)?.[1] ?? [])
  const has = (sign: RegExp) => decorators.some((line) => sign.test(line))
  const isDeclaration = (line: string) => line.includes('=') || isTypedLine(line)
  const declarations = lines.filter((line) => !line.startsWith('#') && isDeclaration(line))
  const ours = declarations.filter((line) => LINE_OF_OURS.test(line) || isTypedLine(line))
  if (SURE_SIGNS.some(has)) return true
  if (has(TYPE_SIGN)) return ours.length <= declarations.length / 2
  return has(LIKELY_SIGN) && ours.length === 0
}

/** What to say of such a file. */
export const varlockAdvice = (file: string): string =>
  `${file} is a schema of varlock, which envkeel neither reads nor changes. Convert it: envkeel init --from ${file}`

/** Throws if a text is a schema of varlock's. */
export function refuseVarlock(text: string, file: string): void {
  if (isVarlockSchema(text)) throw new EnvToolError(varlockAdvice(file))
}

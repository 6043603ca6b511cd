// varlock also calls its spec `.env.schema`. Its types stand in comments, and its lines hold values.
import { EnvToolError } from '../../project/error'
import { splitLines } from '../../text/lines'
import { dataTypeNamed } from './data-types'

/** Nobody would write these in a comment of ours. */
const SURE_SIGNS = [
  /@(default(Required|Sensitive|Dynamic)|currentEnv|envFlag|redactLogs|preventLeaks)\b/,
  /@(import|plugin|setValuesBulk|generate\w+)\(/,
]
const LIKELY_SIGN =
  /@(required|optional|sensitive|public|internal)\b|@(type|example|docsUrl)=|@docs\(/

/** Whether a line declares a variable in a way that only our form has. */
function isOurs(line: string): boolean {
  const { mark, word = '' } = /(?<mark>\??)=\s*(?<word>\w*)/.exec(line)?.groups ?? {}
  return mark === '?' || dataTypeNamed(word) !== undefined
}

/** Whether a text is a schema of varlock's. */
export function isVarlockSchema(text: string): boolean {
  const lines = splitLines(text).map((line) => line.trim())
  const decorators = lines.flatMap((line) => /^(?:[^#]*\s)?#\s*(@.*)/.exec(line)?.[1] ?? [])
  if (decorators.some((line) => SURE_SIGNS.some((sign) => sign.test(line)))) return true
  const declarations = lines.filter((line) => !line.startsWith('#') && line.includes('='))
  const isMostlyOurs = declarations.filter(isOurs).length > declarations.length / 2
  return !isMostlyOurs && decorators.some((line) => LIKELY_SIGN.test(line))
}

/** What to say of such a file. */
export const varlockAdvice = (file: string): string =>
  `${file} is a schema of varlock, which envkeel neither reads nor changes. Convert it: envkeel init --from ${file}`

/** Throws if a text is a schema of varlock's. */
export function refuseVarlock(text: string, file: string): void {
  if (isVarlockSchema(text)) throw new EnvToolError(varlockAdvice(file))
}

// `envkeel-ignore <rule>` in a comment covers its own line and the next.
import { splitLines } from '../text/lines'
import { isSourceFile } from '../tree/paths'

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/.source
/** A string, or a comment. The first matches so that a comment inside it does not. */
const IN_CODE = new RegExp(`${STRING}|(?<comment>(?://|/\\*|<!--|^\\s*\\*).*)`, 'g')
const ELSEWHERE = new RegExp(`${STRING}|(?<comment>#.*)`, 'g')

/** The rules end where a reason starts, as in `envkeel-ignore unused, naming -- the chart reads it`. */
const DIRECTIVE = /\benvkeel-ignore:?(?<rules>(?:[ \t,]+[a-z]+(?:-[a-z]+)*)+)/

function rulesIgnoredOn(line: string, file: string): string[] {
  const tokens = [...line.matchAll(isSourceFile(file) ? IN_CODE : ELSEWHERE)]
  const comment = tokens.map(({ groups }) => groups?.comment).find(Boolean) ?? ''
  return DIRECTIVE.exec(comment)?.groups?.rules?.split(/[ \t,]+/) ?? []
}

/** Makes the test of whether a file's comments ignore a rule on a line. */
export function ignoresIn(text: string, file: string): (rule: string, line: number) => boolean {
  const lines = text.includes('envkeel-ignore') ? splitLines(text) : []
  // Lines count from 1.
  return (rule, line) =>
    [lines[line - 1], lines[line - 2]].some(
      (one) => one && rulesIgnoredOn(one, file).includes(rule),
    )
}

// The tools that take a file line by line, and know no comment after a value.
import { EnvFileError } from '../../error'
import { isBase64Ending, type Visitor } from '../../tokenize'
import type { Syntax } from '../types'

const QUOTED = /^(?<quote>["'])(?<inside>.*)\k<quote>$/s
const CRA_LINE = /^(?<name>[\w.-]+)\s*=(?<rest>.*)$/s
const COMMENT_AFTER_VALUE = /(^|\s)#(\s|$)/

/** The lines that are neither blank nor comments, without the blanks that they start with. */
function* statementsIn(text: string, lineBreak: RegExp) {
  for (const [index, written] of text.split(lineBreak).entries()) {
    const statement = written.trimStart()
    if (statement !== '' && !statement.startsWith('#')) yield { statement, line: index + 1 }
  }
}

function assign(visitor: Visitor, name: string, value: string, line: number, quote = ''): void {
  // These tools take the last line of a key for a variable. Its name is a piece of the secret.
  if (isBase64Ending(name, value.replace(/["']$/, ''), true)) {
    visitor.warn('junk-line', line)
    return
  }
  if (quote === '' && COMMENT_AFTER_VALUE.test(value)) visitor.warn('kept-comment', line, name)
  if (quote === '' && /^["']/.test(value)) visitor.warn('kept-quotes', line, name)
  visitor.assign({ name, value, line, endLine: line, quote, isFragment: false })
}

/** `docker run --env-file` takes all that follows the `=`. A name alone is left to the process. */
export const readAsDocker: Syntax = (text, visitor, { file }) => {
  for (const { statement, line } of statementsIn(text, /\r?\n|\r$/)) {
    const [name = ''] = statement.split('=', 1)
    if (name === '' || /[ \t]/.test(name)) {
      const problem = 'Docker refuses this line: write NAME=value, with no export and no spaces'
      throw new EnvFileError(problem, { file, line })
    }
    if (name === statement) {
      visitor.inherit?.(name, line)
      continue
    }
    // What is no name may be a piece of a secret that has run over lines.
    if (/^[\w.-]+$/.test(name)) assign(visitor, name, statement.slice(name.length + 1), line)
    else visitor.warn('junk-line', line)
  }
}

/** Create React App knows quotes around a whole value on one line, but no `export`. */
export const readAsCra: Syntax = (text, visitor) => {
  for (const { statement, line } of statementsIn(text, /\r\n?|\n/)) {
    const { name, rest = '' } = CRA_LINE.exec(statement)?.groups ?? {}
    if (name === undefined) {
      visitor.warn('junk-line', line)
      continue
    }
    const written = rest.trimStart()
    const { quote, inside = written.trimEnd() } = QUOTED.exec(written)?.groups ?? {}
    assign(visitor, name, quote === '"' ? inside.replaceAll('\\n', '\n') : inside, line, quote)
  }
}

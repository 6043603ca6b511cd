// The library takes far more memory than the text has bytes. This refuses a document before it
// would end the process for lack of it.
import { getHeapStatistics } from 'node:v8'
import type * as Yaml from 'yaml'
import { EnvFileError } from '../../../files/error'
import { countLineBreaks } from '../../../files/read-value'
import type { Stretch } from './stretch'

const MAX_DEPTH = 500
/** The share of the heap that one document may take. */
const HEAP_SHARE = 0.5

/** About how many bytes of the heap a piece of text takes. A quoted one is built letter by letter, and a block line by line. */
function heapCostOf(lexeme: string): number {
  if (lexeme.startsWith('"')) return 300 + 40 * lexeme.length
  const isLayout = /^[ \n#]/.test(lexeme)
  return (isLayout ? 100 : 300) + 100 * countLineBreaks(lexeme, 1, lexeme.length) + lexeme.length
}

/** The syntax trees of a text's documents, one at a time. */
export function* tokensOf(
  stretch: Stretch,
  lexer: Yaml.Lexer,
  parser: Yaml.Parser,
): Generator<Yaml.CST.Token> {
  const budget = getHeapStatistics().heap_size_limit * HEAP_SHARE
  const refuse = (cause: string) => new EnvFileError(cause, stretch.placeAt(parser.offset))
  let cost = 0
  for (const lexeme of lexer.lex(stretch.text)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'document') cost = 0
      yield token
      if (token.type === 'error') return
    }
    cost += heapCostOf(lexeme)
    if (parser.stack.length > MAX_DEPTH) throw refuse(`The YAML is nested over ${MAX_DEPTH} deep`)
    if (cost > budget) {
      const advice = 'Split it, or raise --max-old-space-size in NODE_OPTIONS'
      throw refuse(`This one document is too large for the memory that Node may use. ${advice}`)
    }
  }
  yield* parser.end()
}

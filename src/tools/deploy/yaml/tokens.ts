// The library takes far more memory than the text has bytes. This refuses a document before it
// would end the process for lack of it.
import { getHeapStatistics } from 'node:v8'
import type * as Yaml from 'yaml'
import { EnvFileError } from '../../../files/error'
import type { At } from './nodes'

const MAX_DEPTH = 500
/** The share of the heap that one document may take. */
const HEAP_SHARE = 0.5

/** About how many bytes of the heap a piece of text takes. A quoted one is built letter by letter. */
function heapCostOf(lexeme: string): number {
  if (lexeme.startsWith('"')) return 300 + 40 * lexeme.length
  return (/^[ \n#]/.test(lexeme) ? 100 : 300) + 2 * lexeme.length
}

/** The syntax trees of a text's documents, one at a time. */
export function* tokensOf(
  { Lexer, Parser }: typeof Yaml,
  text: string,
  placeAt: (offset: number) => At,
): Generator<Yaml.CST.Token> {
  const budget = getHeapStatistics().heap_size_limit * HEAP_SHARE
  const parser = new Parser()
  const refuse = (cause: string) => new EnvFileError(cause, placeAt(parser.offset))
  let cost = 0
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      cost = 0
      yield token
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

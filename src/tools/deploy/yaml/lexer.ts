// Inside quotes and brackets, the YAML of Compose and kubectl lets a line be indented in any way,
// and public manifests rely on that. The library keeps to the standard, and has no option for it.
import type * as Yaml from 'yaml'

type Step = () => Generator<string, unknown>

/** The members of the library's lexer that this reaches for. It is bundled, so they cannot change under us. */
interface Insides {
  /** The least indentation that the next line may have. */
  indentNext: number
  parseQuotedScalar: Step
  parseFlowCollection: Step
}

/** A lexer that asks for no indentation inside quotes and brackets. */
export function lenientLexer({ Lexer }: typeof Yaml): Yaml.Lexer {
  const lexer = new Lexer()
  const insides = lexer as unknown as Insides
  for (const name of ['parseQuotedScalar', 'parseFlowCollection'] as const) {
    const step = insides[name].bind(lexer)
    insides[name] = function* () {
      const { indentNext } = insides
      insides.indentNext = 0
      const next = yield* step()
      insides.indentNext = indentNext
      return next
    }
  }
  return lexer
}

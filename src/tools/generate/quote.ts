import { printable } from '../../core/text/printable'
import { parseEnvFile } from '../../files/parse'

/** One way to write a value. */
interface Spelling {
  written: string
  /** What the parser must make of it. Expanding then turns each `\$` into `$`. */
  parsed: string
}

const NEEDS_NO_QUOTES = /^[\w@%+=:,./*-]*$/

/** The ways to write a value, the most readable first. */
function spellingsFor(value: string): Spelling[] {
  const escaped = value.replaceAll('$', '\\$')
  const onOneLine = escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r')
  const single = { written: `'${value}'`, parsed: value }
  const others = [
    { written: `"${onOneLine}"`, parsed: escaped },
    { written: `\`${escaped}\``, parsed: escaped },
    { written: escaped, parsed: escaped },
  ]
  const suitsSingleQuotes = !value.includes('\n') && !value.includes("'")
  return suitsSingleQuotes ? [single, ...others] : [...others, single]
}

function readsBack({ written, parsed }: Spelling): boolean {
  // The lines after it would show a quote that fails to close.
  const { values, warnings } = parseEnvFile(`A=${written}\n# "\n# '\n# \``)
  return values.A === parsed && warnings.length === 0
}

/** Writes a value so that `loadEnv` reads it back unchanged, or gives `undefined` if the format cannot. */
export function quoteValue(value: string): string | undefined {
  if (NEEDS_NO_QUOTES.test(value)) return value
  const withoutBreaks = value.replace(/[\t\n\r]/g, '')
  const hasHiddenCharacters = printable(withoutBreaks) !== withoutBreaks
  return hasHiddenCharacters ? undefined : spellingsFor(value).find(readsBack)?.written
}

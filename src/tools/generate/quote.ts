import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { printable } from '../../core/text/printable'
import type { ConventionName } from '../../files/conventions/name'
import { EnvFileError } from '../../files/error'
import { loadInContext } from '../../files/load'

/** Who will read a file: a convention, in the project that has its tool. */
export interface Reader {
  convention: ConventionName
  dir: string
}

const NEEDS_NO_QUOTES = /^[\w@%+=:,./*-]*$/

/** The ways to write a value, the most readable first. */
function spellingsFor(value: string): string[] {
  const escaped = value.replaceAll('$', '\\$')
  const onOneLine = escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r')
  const single = `'${value}'`
  const others = [`"${onOneLine}"`, `\`${escaped}\``, escaped]
  const suitsSingleQuotes = !value.includes('\n') && !value.includes("'")
  const usual = suitsSingleQuotes ? [single, ...others] : [...others, single]
  // These are for the tools that read no escapes.
  return [...usual, `"${value}"`, value]
}

function readsBack(written: string, value: string, { convention, dir }: Reader): boolean {
  // The lines after it would show a quote that fails to close.
  const bytes = Buffer.from(`A=${written}\n# "\n# '\n# \``)
  const cache = new Map([[resolve(dir, '.env'), bytes]])
  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) => warnings.push(warning)
  try {
    const options = { dir, convention, files: ['.env'], pure: true, onWarning }
    return loadInContext(options, { cache, defaultFiles: [] }).A === value && warnings.length === 0
  } catch (error) {
    if (error instanceof EnvFileError) return false
    throw error
  }
}

/** Writes a value so that `reader` reads it back unchanged, or gives `undefined` if its format cannot. */
export function quoteValue(value: string, reader: Reader): string | undefined {
  if (NEEDS_NO_QUOTES.test(value)) return value
  const withoutBreaks = value.replace(/[\t\n\r]/g, '')
  const hasHiddenCharacters = printable(withoutBreaks) !== withoutBreaks
  if (hasHiddenCharacters) return undefined
  return spellingsFor(value).find((written) => readsBack(written, value, reader))
}

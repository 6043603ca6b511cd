import { printable } from '../../core/text/printable'
import { parseEnvFile } from '../../files/parse'

/** Writes a value so that `loadEnv` reads it back unchanged, or gives `undefined` if the format cannot. */
export function quoteValue(value: string): string | undefined {
  if (/^[\w@%+=:,./*-]*$/.test(value)) return value
  const visible = value.replace(/[\t\n\r]/g, '')
  if (printable(visible) !== visible) return undefined

  const escaped = value.replaceAll('$', '\\$')
  const single: [string, string] = [`'${value}'`, value]
  const others: [string, string][] = [
    [`"${escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`, escaped],
    [`\`${escaped}\``, escaped],
    [escaped, escaped],
  ]
  const candidates =
    value.includes('\n') || value.includes("'") ? [...others, single] : [single, ...others]
  // The lines after it would show a quote that fails to close.
  return candidates.find(([written, expected]) => {
    const { values, warnings } = parseEnvFile(`A=${written}\n# "\n# '\n# \``)
    return values.A === expected && !warnings.length
  })?.[0]
}

import { at } from '../queries'
import type { EnvFile, Rule } from '../types'

function findDuplicates({ entries }: EnvFile) {
  const lines = new Map<string, number>()
  return entries.flatMap((entry) => {
    const earlier = lines.get(entry.name)
    lines.set(entry.name, entry.line)
    return earlier
      ? {
          ...at(entry),
          message: `${entry.name} is also set on line ${earlier}, which loses. Keep one.`,
        }
      : []
  })
}

/** One file sets a variable twice. */
export const duplicate: Rule = {
  id: 'duplicate',
  severity: 'error',
  check: ({ envFiles }) => envFiles.flatMap(findDuplicates),
}

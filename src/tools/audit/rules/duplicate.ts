import { at } from '../queries'
import type { EnvFile, Observation, Rule } from '../types'

function findDuplicates({ entries }: EnvFile): Observation[] {
  const lines = new Map<string, number>()
  return entries.flatMap((entry) => {
    const earlier = lines.get(entry.name)
    lines.set(entry.name, entry.line)
    if (!earlier) return []
    const problem = `${entry.name} is also set on line ${earlier}, which loses.`
    return { ...at(entry), problem, advice: 'Keep one.' }
  })
}

/** The rule `duplicate`. */
export const duplicate: Rule = {
  id: 'duplicate',
  summary: 'One file sets a variable twice.',
  check: ({ envFiles }) => envFiles.flatMap(findDuplicates),
}

import { at } from '../queries'
import type { Entry, EnvFile, Observation, Rule } from '../types'

interface Repeat {
  entry: Entry
  earlier: Entry
}

function repeatsIn({ entries }: EnvFile): Repeat[] {
  const latest = new Map<string, Entry>()
  return entries.flatMap((entry) => {
    const earlier = latest.get(entry.name)
    latest.set(entry.name, entry)
    return earlier ? { entry, earlier } : []
  })
}

function observe({ entry, earlier }: Repeat, wasCopied: boolean): Observation {
  return {
    ...at(entry),
    problem: `${entry.name} is also set on line ${earlier.line}, which loses.`,
    advice: 'Keep one.',
    // It does no harm here, and is mended in the template.
    isMinor: wasCopied && entry.value === earlier.value,
  }
}

/** The rule `duplicate`. */
export const duplicate: Rule = {
  id: 'duplicate',
  summary: 'One file sets a variable twice.',
  check({ envFiles, followedTemplates }) {
    const inTemplates = new Set(followedTemplates.flatMap(repeatsIn).map(({ entry }) => entry.name))
    return envFiles.flatMap((file) =>
      repeatsIn(file).map((one) =>
        observe(one, !file.isTemplate && inTemplates.has(one.entry.name)),
      ),
    )
  },
}

import { isForMonitoring } from '../known-names'
import { at, effectiveEntries, isNeededAtStart } from '../queries'
import { isCalledOptional } from '../remarks'
import type { Entry, Facts, Rule } from '../types'

function mayBeBlank({ envFiles, variables }: Facts, { name, file, line }: Entry): boolean {
  // A start script mostly sets it, and that wins over a file.
  if (name === 'NODE_ENV') return true
  if (variables.has(name)) return false
  const text = envFiles.find((one) => one.file === file)?.text ?? ''
  return isForMonitoring(name) || isCalledOptional(text, line)
}

const isCommitted = ({ envFiles }: Facts, { file }: Entry) =>
  envFiles.some((one) => one.file === file && one.git === 'tracked')

/** The rule `empty`. */
export const empty: Rule = {
  id: 'empty',
  summary: 'A variable that the program needs is blank.',
  check: (facts) =>
    effectiveEntries(facts)
      .filter(({ value }) => value?.trim() === '')
      .map(({ entry }) => entry)
      .filter((entry) => isNeededAtStart(facts.needsOfUsers.get(entry.name)))
      .filter((entry) => !mayBeBlank(facts, entry))
      .map((entry) => ({
        ...at(entry),
        problem: `${entry.name} is blank, but the program relies on it.`,
        advice: 'Give it a value.',
        habit: isCommitted(facts, entry) ? 'committed-blanks' : undefined,
      })),
}

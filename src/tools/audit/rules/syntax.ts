import type { EnvWarning } from '../../../core/spec/options'
import { at, isCompletedElsewhere } from '../queries'
import type { Entry, Facts, Observation, Rule } from '../types'

/** A warning's first sentence is the problem. */
const SENTENCE_END = /(?<=\.) (?=[A-Z])/

const MAX_STRAY_LINES = 5

/** A file with many stray lines is most likely in another format, and that is one thing to mend. */
function withStrayLinesAsOne(warnings: EnvWarning[]): EnvWarning[] {
  const [first, ...others] = warnings.filter(({ code }) => code === 'junk-line')
  if (!first || others.length < MAX_STRAY_LINES) return warnings
  const message = `This line and ${others.length} more are ignored: they are neither NAME=value nor # comments`
  return [{ ...first, message }, ...warnings.filter(({ code }) => code !== 'junk-line')]
}

const ABOUT_REFERENCES = ['undefined-reference', 'kept-reference', 'eaten-dollar']

/** The line whose reference a warning is about, if it is about one. */
function referringEntryOf({ envFiles }: Facts, { code, file, line }: EnvWarning) {
  if (!ABOUT_REFERENCES.includes(code)) return undefined
  return envFiles.find((one) => one.file === file)?.entries.find((one) => one.line === line)
}

/** `A=$A` takes a value from the process, or from a tool that fills the file in. */
const passesOn = ({ name, value }: Entry) => [`$${name}`, `\${${name}}`].includes(value)

function observe(facts: Facts, warning: EnvWarning): Observation {
  const [problem = '', ...advice] = warning.message.replace(/[^?]$/, '$&.').split(SENTENCE_END)
  const entry = referringEntryOf(facts, warning)
  return {
    ...at(warning),
    // The loader refuses such a file.
    isProven: warning.code === 'unreadable',
    problem,
    advice: advice.join(' ') || undefined,
    isMinor: entry && isCompletedElsewhere(facts, entry),
    habit: entry && passesOn(entry) ? 'passing-on' : undefined,
  }
}

/** The rule `syntax`. */
export const syntax: Rule = {
  id: 'syntax',
  summary: 'A line of an env file is not read as it seems to be meant.',
  check: (facts) =>
    [...facts.envFiles, ...facts.profiles]
      .flatMap(({ warnings }) => withStrayLinesAsOne(warnings))
      .filter(({ code }) => code !== 'duplicate')
      .map((warning) => observe(facts, warning)),
}

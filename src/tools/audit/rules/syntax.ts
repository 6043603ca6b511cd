import type { EnvWarning } from '../../../core/spec/options'
import { at } from '../queries'
import type { Rule } from '../types'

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

/** The rule `syntax`. */
export const syntax: Rule = {
  id: 'syntax',
  summary: 'A line of an env file is not read as it seems to be meant.',
  check: ({ envFiles, profiles }) =>
    [...envFiles, ...profiles]
      .flatMap(({ warnings }) => withStrayLinesAsOne(warnings))
      .filter(({ code }) => code !== 'duplicate')
      .map((warning) => {
        const [problem = '', ...advice] = warning.message
          .replace(/[^?]$/, '$&.')
          .split(SENTENCE_END)
        // The loader refuses such a file.
        const isProven = warning.code === 'unreadable'
        return { ...at(warning), isProven, problem, advice: advice.join(' ') || undefined }
      }),
}

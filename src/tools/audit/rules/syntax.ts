import { at } from '../queries'
import type { Rule } from '../types'

/** A warning's first sentence is the problem. */
const SENTENCE_END = /(?<=\.) (?=[A-Z])/

/** The rule `syntax`. */
export const syntax: Rule = {
  id: 'syntax',
  summary: 'A line of an env file is not read as it seems to be meant.',
  check: ({ envFiles, profiles }) =>
    [...envFiles, ...profiles]
      .flatMap(({ warnings }) => warnings)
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

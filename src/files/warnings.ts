import type { EnvWarning } from '../core/spec/options'
import { fileAndLine, type Place } from '../core/text/place'

const MESSAGES = {
  'cut-at-hash': 'is cut at a #. Quote the value to keep the rest, or put a space before a comment',
  duplicate: 'is set again, and this later value wins',
  'junk-line': 'This line is ignored: it is neither NAME=value nor a # comment',
  'unclosed-quote':
    'has a quote that does not close at the end of the value, and is kept as part of it',
  'swallowed-line': 'runs over lines that look like variables. Is its closing quote missing?',
  'detached-value': 'takes the quoted text on a later line as its value',
  'curly-quotes': 'has curly quotes, which are kept as part of the value. Use straight ones',
  'no-break-space': 'has a no-break space or an invisible character. Retype the line',
  'escaped-path':
    'looks like a Windows path, but \\n and \\r in double quotes are line breaks. Use single quotes',
  'doubled-backslash':
    'has \\\\ in double quotes, which is no escape. Use single quotes, and one backslash',
  'escaped-quote':
    'has a backslash before a quote, which is kept. Put another kind of quotes around the value, and leave it out',
  'double-dollar': 'has $$, which is no escape. Write \\$ for a dollar, or use single quotes',
  'kept-reference':
    'refers to a variable that is not set, and keeps the reference as text. If it is text, use single quotes',
  'bad-reference':
    'has a ${ that is no valid reference, and is kept as text. Write \\$ for a dollar',
  'undefined-reference': 'refers to a variable that is not set, and gets a blank',
  'eaten-dollar': 'has a $ that is taken for a reference',
  'kept-comment': 'has a # that starts no comment here, and is kept. Give the comment its own line',
  'kept-quotes': 'starts with a quote, which is kept as part of the value here',
  'cut-at-quote': 'is cut at its first closing quote. Put other quotes around it',
  'node-parser':
    "is cut short or lost by Node's parser. Look for a quote inside it, a stray line above it, or a byte-order mark",
  'too-many-warnings': 'There are further warnings, which are left out',
}

/** What can be wrong with a line. */
export type WarningCode = keyof typeof MESSAGES

const MAX_WARNINGS = 1000

/** Adds a warning. Its message follows from `code` and the name, unless one is given. */
export type Warn = (code: WarningCode, about: Place & { name?: string }, message?: string) => void

/** Adds to `warnings`, up to a limit that keeps a junk file from filling the memory. */
export function collectWarnings(warnings: EnvWarning[]): Warn {
  return (code, about, message) => {
    const { name } = about
    if (warnings.length < MAX_WARNINGS) {
      const usual = name ? `${name} ${MESSAGES[code]}` : MESSAGES[code]
      warnings.push({
        code,
        message: message ?? usual,
        ...fileAndLine(about),
        ...(name ? { name } : {}),
      })
    } else if (warnings.length === MAX_WARNINGS) {
      const last = 'too-many-warnings'
      warnings.push({ code: last, message: MESSAGES[last], ...fileAndLine(about) })
    }
  }
}

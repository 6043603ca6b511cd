import { globals } from '../runtime/globals'
import type { EnvIssue, EnvWarning } from '../spec/options'
import { formatPlace } from '../text/place'
import { printable } from '../text/printable'
import { sectionsOf } from './messages'

const COLOR_CODES = { red: 31, yellow: 33, cyan: 36 }

type Paint = (color: keyof typeof COLOR_CODES, text: string) => string

const inColor: Paint = (color, text) => `\x1b[${COLOR_CODES[color]}m${text}\x1b[0m`
const withoutColor: Paint = (_, text) => text

/** A terminal does, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
function showsColor(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR } = globals.process?.env ?? {}
  if (NO_COLOR || FORCE_COLOR === '0' || FORCE_COLOR === 'false') return false
  return FORCE_COLOR !== undefined || stream.isTTY === true
}

function formatIssue(issue: EnvIssue, paint: Paint): string {
  const place = issue.file ? ` (${formatPlace(issue)})` : ''
  const line = `    ${paint('cyan', printable(issue.name))}: ${printable(issue.message + place)}`
  return issue.hint ? `${line}\n        ${paint('yellow', issue.hint)}` : line
}

/** The report: a section of invalid variables and one of missing ones. Without a stream it is plain. */
export function formatReport(issues: EnvIssue[], stream?: { isTTY?: boolean }): string {
  const paint = stream && showsColor(stream) ? inColor : withoutColor
  const lines = sectionsOf(issues).flatMap((section) => [
    paint('red', section.title),
    ...section.issues.map((issue) => formatIssue(issue, paint)),
  ])
  return lines.join('\n')
}

/** A warning as one line. */
export function formatWarning(warning: EnvWarning): string {
  const { file, message } = warning
  return printable(file ? `${formatPlace(warning)}: ${message}` : message)
}

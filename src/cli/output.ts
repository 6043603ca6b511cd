import type { EnvWarning } from '../core/spec/options'
import { formatPlace } from '../core/text/place'
import { printable } from '../core/text/printable'
import { formatWarning } from '../core/wording/report'
import { CONVENTIONS } from '../files/conventions/table'
import type { CheckResult } from '../tools/check'
import { stringify } from '../tools/text/json'

/** The flags that every command has for its output. */
export interface OutputFlags {
  json?: boolean
  quiet?: boolean
}

/** Writes a result to stdout, unless it is empty. */
export function print(text: string): void {
  if (text) process.stdout.write(text.endsWith('\n') ? text : `${text}\n`)
}

/** Warnings, a line each. */
export const warningLines = (warnings: EnvWarning[]): string[] =>
  warnings.map((warning) => `warning: ${formatWarning(warning)}`)

/** The line that names the container that was checked, or the convention if it is another tool's. */
export function loadingLines({
  service,
  convention,
  profile,
}: Pick<CheckResult, 'service' | 'convention' | 'profile'>): string[] {
  if (service)
    return [printable(`This is the environment of ${service.title} (${formatPlace(service)}).`)]
  if (!convention) return []
  const mode = profile ? `, profile ${profile}` : ''
  const { title } = CONVENTIONS[convention]
  return [printable(`Env files are loaded as ${title} does (convention ${convention}${mode}).`)]
}

/** Writes warnings that are beside the point of a result to stderr. */
export function warn(warnings: EnvWarning[], { quiet }: OutputFlags): void {
  if (quiet) return
  for (const line of warningLines(warnings)) process.stderr.write(`${line}\n`)
}

/** Prints a result as JSON, or as `text` with its warnings on stderr. Returns the exit code. */
export function present(
  result: { ok?: boolean; warnings?: EnvWarning[] },
  flags: OutputFlags,
  text: () => string,
): number {
  if (!flags.json) warn(result.warnings ?? [], flags)
  print(flags.json ? stringify(result) : text())
  return result.ok === false ? 1 : 0
}

const MAX_COLUMN_WIDTH = 60

/** Rows as columns that line up. */
export function columns(rows: string[][]): string {
  const cells = rows.map((row) => row.map(printable))
  const widths: number[] = []
  for (const row of cells) {
    for (const [column, { length }] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(length, MAX_COLUMN_WIDTH))
    }
  }
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)))
  return lines.map((line) => line.join('  ').trimEnd()).join('\n')
}

/** Prints why a command could not run: one message, and no stack. */
export function complain(error: unknown): void {
  const message = String((error as Error | undefined)?.message ?? error)
  process.stderr.write(`envkeel: ${printable(message)}\n`)
}

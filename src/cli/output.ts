import type { EnvIssue, EnvWarning } from '../core/spec/options'
import { printable } from '../core/text/printable'
import { formatReport, formatWarning } from '../core/wording/report'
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

/** Writes warnings that are beside the point of a result to stderr. */
export function warn(warnings: EnvWarning[], { quiet }: OutputFlags): void {
  if (!quiet) for (const line of warningLines(warnings)) process.stderr.write(`${line}\n`)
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

/** The library's own report, in colour if the stream is one for colour. */
export const report = (issues: EnvIssue[], stream: NodeJS.WriteStream): string =>
  formatReport(issues, stream)

/** Rows as columns that line up. */
export function columns(rows: string[][]): string {
  const cells = rows.map((row) => row.map(printable))
  const widths: number[] = []
  for (const row of cells)
    for (const [index, { length }] of row.entries())
      widths[index] = Math.max(widths[index] ?? 0, Math.min(length, 60))
  return cells
    .map((row) =>
      row
        .map((cell, index) => cell.padEnd(widths[index] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}

/** `1 error`, `2 errors`. */
export const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`

/** Shows how far a long scan has got, on a terminal alone. */
export function progress({
  quiet,
}: OutputFlags): ((done: number, total: number) => void) | undefined {
  if (quiet || !process.stderr.isTTY) return undefined
  let next = Date.now() + 300
  let isShown = false
  return (done, total) => {
    if (done === total && isShown) process.stderr.write('\r\x1b[K')
    if (done === total || Date.now() < next) return
    process.stderr.write(`\rScanning ${done} of ${total} files`)
    next = Date.now() + 100
    isShown = true
  }
}

/** Prints why a command could not run: one message, and no stack. */
export function complain(error: unknown): void {
  process.stderr.write(
    `envkeel: ${printable(String((error as Error | undefined)?.message ?? error))}\n`,
  )
}

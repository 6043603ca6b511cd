import { globals } from '../runtime/globals'
import { isInPhase } from '../runtime/phase'
import type { EnvWarning } from '../spec/options'
import { formatWarning } from './report'

/** Prints a report, and makes sure that the text is out before the process exits. */
export function printToStderr(text: string): void {
  const stderr = globals.process?.stderr
  // A pipe takes 64 kB at a time, and exit would drop the rest.
  stderr?._handle?.setBlocking?.(true)
  console.error(text)
  // Jest holds console output until the test file ends, which it now never will.
  const isUnderJest = Symbol.for('jest-native-promise') in globals
  const isConsoleMocked = 'mock' in console.error
  if (isUnderJest && !isConsoleMocked) stderr?.write(`${text}\n`)
}

/** The default `onWarning`. */
export function printWarning(warning: EnvWarning): void {
  console.warn(`envkeel: ${formatWarning(warning)}`)
}

/** Exits on Node, Bun and Deno, and throws `error` elsewhere, or inside a dev server. */
export function exitOrThrow(error: Error): void {
  const { process, navigator } = globals
  // Workers imitate Node's `process`, but have none to end.
  const isWorker = navigator?.userAgent === 'Cloudflare-Workers'
  const canExit = process?.versions?.node && typeof process.exit === 'function' && !isWorker
  if (!canExit || isInPhase('dev')) throw error
  process.exit(1)
}

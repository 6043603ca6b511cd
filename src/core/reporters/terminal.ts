import { globals } from '../runtime/globals'

/** Whether to colour what is written to a stream. */
function wantsColor(stream = globals.process?.stderr): boolean {
  const { NO_COLOR, FORCE_COLOR } = globals.process?.env ?? {}
  return (
    !NO_COLOR && (FORCE_COLOR === undefined ? !!stream?.isTTY : !/^(0|false)$/.test(FORCE_COLOR))
  )
}

/** Colours the titles, names and hints of a report, if the stream is one for colour. */
export const paint = (report: string, stream?: Parameters<typeof wantsColor>[0]): string =>
  wantsColor(stream)
    ? report
        .replace(/^\w.*:$/gm, '\x1b[31m$&\x1b[0m')
        .replace(/(?<=^ {4})[^ :][^:]*/gm, '\x1b[36m$&\x1b[0m')
        .replace(/(?<=^ {8}).+/gm, '\x1b[33m$&\x1b[0m')
    : report

/** The default logger. It makes sure that the text is out before the process exits. */
export function printToStderr(text: string): void {
  const stderr = globals.process?.stderr
  // A pipe takes 64 kB at a time, and exit would drop the rest.
  stderr?._handle?.setBlocking?.(true)
  console.error(text)
  // Jest holds console output until the test file ends, which it now never will.
  if (Symbol.for('jest-native-promise') in globals && !('mock' in console.error))
    stderr?.write(`${text}\n`)
}

/** Exits on Node, Bun and Deno, and throws elsewhere. Workers imitate Node's `process`, but have none to end. */
export function stop(error: Error): void {
  const { process, navigator } = globals
  if (!process?.versions?.node || !process.exit || navigator?.userAgent === 'Cloudflare-Workers')
    throw error
  process.exit(1)
}

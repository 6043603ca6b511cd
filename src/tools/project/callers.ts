import { fileURLToPath } from 'node:url'

/** The files of the functions that have led to this call, the nearest first, without this package's. */
export function callingFiles(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  Error.prepareStackTrace = (_, frames) => frames.map((frame) => frame.getFileName() ?? '')
  Error.stackTraceLimit = 30
  const names = new Error().stack as unknown as string[]
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  return names
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .filter((file) => file !== '' && !file.startsWith(__dirname))
}

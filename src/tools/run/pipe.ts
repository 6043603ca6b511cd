import { execFileSync } from 'node:child_process'
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs'
import { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Our end of a pipe, and the descriptor of the program's. */
export interface Pipe {
  reader: Socket
  writer: number
}

/**
 * A real pipe, if one is needed and can be made. What Node calls a pipe is a socket, and on Linux a
 * program that writes to a socket cannot open /dev/stdout or /dev/stderr, as shell scripts do.
 */
export function openPipe(): Pipe | undefined {
  if (process.platform !== 'linux') return undefined
  let dir: string | undefined
  try {
    dir = mkdtempSync(join(tmpdir(), 'envkeel-'))
    const path = join(dir, 'pipe')
    execFileSync('mkfifo', [path], { stdio: 'ignore' })
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
    const writer = openSync(path, constants.O_WRONLY)
    return { reader: new Socket({ fd, readable: true, writable: false }), writer }
  } catch {
    // An image may have no mkfifo, or no place to write.
    return undefined
  } finally {
    if (dir) rmSync(dir, { recursive: true, force: true })
  }
}

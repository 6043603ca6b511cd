import { isUtf8 } from 'node:buffer'
import type { Readable } from 'node:stream'
import { MAX_SIZE } from '../error'
import { withoutLastLineBreak } from '../secret-files'
import { errorOf, likelyCauseIn } from './failure'
import { endGroup, hasGroups, watchGroup } from './process-groups'

/** A program and its first arguments. */
export type Command = readonly [program: string, ...args: string[]]

/** Where a command runs, and with which variables. */
export interface Surroundings {
  cwd?: string
  env?: Record<string, string | undefined>
}

const CANNOT_START: Record<string, string> = {
  ENOENT: 'there is no such program, and no shell is started',
  EACCES: 'this user may not run it',
  E2BIG: 'the reference is too long for an argument',
  ERR_INVALID_ARG_VALUE: 'the reference has a NUL character',
}

/** How long a program's output is read after its end. Something that it has started may keep the pipe open. */
const DRAIN_TIME = 500

/** Whether `candidate` names a program. */
export const isCommand = (candidate: unknown): candidate is Command =>
  Array.isArray(candidate) &&
  candidate.every((word) => typeof word === 'string') &&
  Boolean(candidate[0])

/** All that a stream gives until it closes, or `undefined` as soon as that is too much. */
function collect(stream: Readable): Promise<Buffer | undefined> {
  const chunks: Buffer[] = []
  let size = 0
  return new Promise((settle) => {
    stream.on('close', () => settle(Buffer.concat(chunks)))
    stream.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size > MAX_SIZE) settle(undefined)
      else chunks.push(chunk)
    })
  })
}

/** Runs a command to its end. By then, nothing that it has started is left. */
async function runToEnd([program, ...args]: Command, where: Surroundings, signal?: AbortSignal) {
  // Most programs resolve nothing, and should not pay for this module at their start.
  const { spawn } = await import('node:child_process')
  signal?.throwIfAborted()
  const options = { ...where, detached: hasGroups(), windowsHide: true }
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  watchGroup(child)
  function stop(): void {
    endGroup(child)
    child.stdout.destroy()
    child.stderr.destroy()
  }
  signal?.addEventListener('abort', stop)

  const [stdout, stderr] = [collect(child.stdout), collect(child.stderr)]
  stdout.then((bytes) => {
    if (!bytes) stop()
  })
  let drainTimer: NodeJS.Timeout | undefined
  try {
    const ending = await new Promise<number | string | null>((settle, fail) => {
      child.on('exit', (code, endingSignal) => settle(code ?? endingSignal)).on('error', fail)
    })
    // If this process was busy, what waits in the pipe is read before the immediate.
    drainTimer = setTimeout(() => setImmediate(stop), DRAIN_TIME)
    if (ending === 0) return { ending, output: await stdout }
    endGroup(child)
    return { ending, output: await stdout, complaint: await stderr }
  } finally {
    clearTimeout(drainTimer)
    signal?.removeEventListener('abort', stop)
    stop()
  }
}

/** What a command prints for a reference. Its stderr is never shown. */
export async function resolveByCommand(
  command: Command,
  reference: string,
  { signal, ...where }: Surroundings & { signal?: AbortSignal | undefined } = {},
): Promise<string> {
  const [program] = command
  const refuse = (problem: string, hint?: string) => errorOf({ problem, hint })
  if (reference.startsWith('-')) throw refuse(`${program} would take it for a flag`)

  const running = runToEnd([...command, reference], where, signal)
  const {
    ending,
    output,
    complaint = '',
  } = await running.catch(({ code }) => {
    signal?.throwIfAborted()
    throw refuse(`${program} cannot be started: ${CANNOT_START[code] ?? code}`)
  })
  signal?.throwIfAborted()
  if (!output) throw refuse(`${program} printed over 8 MiB`)
  if (ending !== 0) {
    const how = typeof ending === 'number' ? `exited with code ${ending}` : `was ended by ${ending}`
    const advice = 'Run it yourself to see its message, which may hold the secret.'
    throw refuse(`${program} ${how}`, [likelyCauseIn(String(complaint)), advice].join(' ').trim())
  }
  if (!isUtf8(output) || output.includes(0)) throw refuse(`${program} printed no UTF-8 text`)
  return withoutLastLineBreak(output.toString())
}

/**
 * A resolver that runs a program with the reference as its last argument, and takes what it prints,
 * less one line break. It starts no shell.
 *
 * @example
 * commandResolver(['op', 'read'])
 */
export function commandResolver(
  command: readonly string[],
): (reference: string, context?: { signal?: AbortSignal }) => Promise<string> {
  if (!isCommand(command)) {
    throw new TypeError("commandResolver takes a program and its arguments, as in ['op', 'read']")
  }
  return (reference, { signal } = {}) => resolveByCommand(command, reference, { signal })
}

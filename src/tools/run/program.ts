import type { ChildProcess, SpawnOptions, StdioOptions } from 'node:child_process'
import { closeSync } from 'node:fs'
import type { Socket } from 'node:net'
import { constants } from 'node:os'
import { isatty } from 'node:tty'
// On Windows, it finds `next.cmd` for `next`, and quotes the arguments for it.
import spawn from 'cross-spawn'
import { EnvToolError } from '../project/error'
import { openPipe } from './pipe'
import { Relay } from './relay'
import { StreamSearch } from './stream-redactor'

/** How a program ended. */
export interface Ending {
  exitCode: number
  signal?: string
}

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'] as const

/** A terminal sends these to the child itself, and a second Ctrl-C makes many servers skip their clean-up. */
const isFromTerminal = (signal: string) =>
  isatty(0) && (signal === 'SIGINT' || signal === 'SIGQUIT')

function endingOf(child: ChildProcess, program: string): Promise<Ending> {
  return new Promise((succeed, fail) => {
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      const cause = code === 'ENOENT' ? 'there is no such program, and no shell is started' : code
      fail(new EnvToolError(`Cannot start ${program}: ${cause}`))
    })
    child.on('exit', (code, signal) => {
      if (signal) succeed({ exitCode: 128 + constants.signals[signal], signal })
      else succeed({ exitCode: code ?? 1 })
    })
  })
}

/** Node throws at once if the variables are more than the system takes. */
function start(program: string, args: string[], options: SpawnOptions): ChildProcess {
  try {
    return spawn(program, args, options)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'E2BIG') throw error
    const sizes = Object.entries(options.env ?? {}).map(([name, value = '']) => ({
      name,
      size: value.length,
    }))
    const [longest] = sizes.sort((one, other) => other.size - one.size)
    const cause = `its variables are too long for this system, and the longest is ${longest?.name}`
    throw new EnvToolError(`Cannot start ${program}: ${cause}`)
  }
}

/** Waits for a program to end, and meanwhile passes this process's signals on to it. */
async function supervise(child: ChildProcess, program: string): Promise<Ending> {
  const forward = (signal: NodeJS.Signals) => {
    if (!isFromTerminal(signal)) child.kill(signal)
  }
  for (const signal of SIGNALS) process.on(signal, forward)
  try {
    return await endingOf(child, program)
  } finally {
    for (const signal of SIGNALS) process.off(signal, forward)
  }
}

/** Runs a program to its end. It writes straight to our outputs, unless there are `secrets` to mask. */
export async function runProgram(
  program: string,
  args: string[],
  options: SpawnOptions,
  secrets?: string[],
): Promise<Ending> {
  if (!secrets) return supervise(start(program, args, { ...options, stdio: 'inherit' }), program)

  const search = new StreamSearch(secrets)
  const [out, err] = [openPipe(), openPipe()]
  const stdio: StdioOptions = ['inherit', out?.writer ?? 'pipe', err?.writer ?? 'pipe']
  const child = start(program, args, { ...options, stdio })
  for (const pipe of [out, err]) {
    if (pipe) closeSync(pipe.writer)
  }
  const relays = [
    new Relay(out?.reader ?? (child.stdout as Socket), process.stdout, search),
    new Relay(err?.reader ?? (child.stderr as Socket), process.stderr, search),
  ]
  try {
    return await supervise(child, program)
  } finally {
    await Promise.all(relays.map((relay) => relay.finish()))
  }
}

import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process'
import { constants } from 'node:os'
import { isatty } from 'node:tty'
import { EnvToolError } from '../project/error'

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

/** Runs a program to its end, and passes this process's signals on to it. */
export async function runProgram(
  program: string,
  args: string[],
  options: SpawnOptions,
): Promise<Ending> {
  const child = spawn(program, args, { ...options, stdio: 'inherit' })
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

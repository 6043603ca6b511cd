import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process'
import { constants } from 'node:os'
import { isatty } from 'node:tty'
import { type CheckOptions, type CheckResult, checkInFull } from './check'
import { EnvToolError } from './project/error'
import { projectDir } from './project/project'
import type { ProgramValues } from './read-spec/types'

/** The options of `run`. */
export interface RunOptions extends CheckOptions {
  /** Hears the result of the check, before the command starts. */
  onChecked?: ((result: CheckResult) => void) | undefined
}

/** How `run` ended. */
export interface RunResult extends CheckResult {
  /** The command's exit code; 128 and its number for a signal; 1 if the env was invalid. */
  exitCode: number
  /** The signal that ended the command. */
  signal?: string
}

type Ending = Pick<RunResult, 'exitCode' | 'signal'>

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
async function runProgram(program: string, args: string[], options: SpawnOptions): Promise<Ending> {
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

function processEnvWith(values: ProgramValues): NodeJS.ProcessEnv {
  const entries = Object.entries({ ...process.env, ...values })
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as NodeJS.ProcessEnv
}

/** Validates, then runs a program with the loaded values and the defaults. It starts no shell. */
export async function run(
  command: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const [program, ...args] = Array.isArray(command) ? command : []
  if (!program)
    throw new EnvToolError(
      'Name the program and its arguments, as in: envkeel run -- node server.js',
    )
  const { result, judgement } = await checkInFull(options, { wantsValues: true })
  options.onChecked?.(result)
  if (!result.ok) return { ...result, exitCode: 1 }
  const env = processEnvWith(judgement.values)
  const ending = await runProgram(program, args, { cwd: projectDir(options.cwd), env })
  return { ...result, ...ending }
}

import { spawn } from 'node:child_process'
import { constants } from 'node:os'
import { isatty } from 'node:tty'
import { type CheckOptions, type CheckResult, validate } from './check'
import { EnvToolError } from './project/error'
import { projectDir } from './project/project'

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

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'] as const

function start(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv) {
  const child = spawn(command, args, { cwd, env, stdio: 'inherit' })
  // A terminal sends Ctrl-C to the child itself, and a second one makes many servers skip their clean-up.
  const forward = (signal: NodeJS.Signals) =>
    (isatty(0) && /INT|QUIT/.test(signal)) || child.kill(signal)
  for (const signal of SIGNALS) process.on(signal, forward)

  return new Promise<Pick<RunResult, 'exitCode' | 'signal'>>((succeed, fail) => {
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      fail(
        new EnvToolError(
          `Cannot start ${command}: ${code === 'ENOENT' ? 'there is no such program, and no shell is started' : code}`,
        ),
      )
    })
    child.on('exit', (code, signal) =>
      succeed(
        signal ? { exitCode: 128 + constants.signals[signal], signal } : { exitCode: code ?? 1 },
      ),
    )
  }).finally(() => {
    for (const signal of SIGNALS) process.off(signal, forward)
  })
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
  const { result, judgement } = await validate(options, true)
  options.onChecked?.(result)
  if (!result.ok) return { ...result, exitCode: 1 }
  const env = Object.entries({ ...process.env, ...judgement.values }).filter(
    ([, value]) => value !== null,
  )
  return {
    ...result,
    ...(await start(
      program,
      args,
      projectDir(options.cwd),
      Object.fromEntries(env) as NodeJS.ProcessEnv,
    )),
  }
}

import { secretsToRedact } from '../../core/secrets/redact'
import { type CheckOptions, type CheckResult, checkInFull } from '../check'
import { EnvToolError } from '../project/error'
import { projectDir } from '../project/project'
import { subjectOfSetting, subjectsOf } from '../read-spec/subjects'
import type { Disclosure, ProgramValues, VariableInfo } from '../read-spec/types'
import { runProgram } from './program'

/** The options of `run`. */
export interface RunOptions extends CheckOptions {
  /** Masks secrets in what the program writes to stdout and stderr. */
  redact?: boolean | undefined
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

function processEnvWith(values: ProgramValues): NodeJS.ProcessEnv {
  const entries = Object.entries({ ...process.env, ...values })
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as NodeJS.ProcessEnv
}

/** The secrets of the spec, of the files, and of the process, which the program inherits even under `pure`. */
function secretsOf({ secrets, settings }: Disclosure, variables: VariableInfo[]): string[] {
  const subjectFor = subjectsOf(variables)
  const inherited = Object.entries(process.env).map(([name, value = '']) => ({ name, value }))
  const inSettings = [...settings, ...inherited].flatMap((setting) => {
    return secretsToRedact(setting.value, subjectOfSetting(setting, subjectFor))
  })
  return [...secrets, ...inSettings]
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
  const wanted = { wantsValues: true, wantsSecrets: Boolean(options.redact) }
  const { result, judgement, variables } = await checkInFull(options, wanted)
  options.onChecked?.(result)
  if (!result.ok) return { ...result, exitCode: 1 }
  const env = processEnvWith(judgement.values)
  const secrets = options.redact ? secretsOf(judgement.disclosure, variables) : undefined
  const ending = await runProgram(program, args, { cwd: projectDir(options.cwd), env }, secrets)
  return { ...result, ...ending }
}

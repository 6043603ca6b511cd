import { secretsToRedact } from '../../core/secrets/redact'
import { nodeEnvOf } from '../../core/source/read'
import type { EnvWarning } from '../../core/spec/options'
import { type CheckResult, checkInFull, type ValidatingOptions } from '../check'
import { uniqueBy } from '../collections'
import { EnvToolError } from '../project/error'
import { isOfFramework } from '../project/frameworks'
import { openProject } from '../project/project'
import { subjectOfSetting, subjectsOf } from '../read-spec/subjects'
import type { Disclosure, ProgramValues, VariableInfo } from '../read-spec/types'
import { launchOf } from './launch'
import { runProgram } from './program'
import { scriptOf } from './script'

/** The options of `run`. */
export interface RunOptions extends ValidatingOptions {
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
  // To Windows, `Port` and `PORT` are one variable.
  const keyOf = (name: string) => (process.platform === 'win32' ? name.toUpperCase() : name)
  const all = [...Object.entries(process.env), ...Object.entries(values)]
  const entries = uniqueBy(all, ([name]) => keyOf(name))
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

const NO_SPEC_WARNING = { code: 'no-spec', message: 'No spec was found, so nothing is validated' }

function warnOfUnmasked({ unjudged = [] }: CheckResult): EnvWarning[] {
  if (unjudged.length === 0) return []
  const problem = `--redact cannot mask ${unjudged.join(', ')}, which the program resolves itself`
  return [{ code: 'not-redacted', message: `${problem}. Move its resolvers to the settings` }]
}

/** How the command loads the files, if it is a framework's own, or a script that is no more than that. */
function findLaunch(command: readonly string[], dir: string) {
  const nodeEnv = nodeEnvOf(process.env)
  const script = scriptOf(command, dir)
  const launches = (script?.commands ?? [command]).map((words) => launchOf(words, dir, nodeEnv))
  const launch = launches.find(Boolean)
  if (!script || !launch || script.isAlone) return { launch, warnings: [] }
  const problem = `The script ${script.name} gets every value in its process, where it beats the framework's files`
  const message = `${problem}. Put envkeel run before the framework's command in the script`
  return { launch: undefined, warnings: [{ code: 'framework-script', message }] }
}

/** Decides who loads the files: the command itself if it is a framework's, or else envkeel. */
function prepare(command: readonly string[], options: RunOptions) {
  const found = openProject(options)
  const { launch, warnings } = findLaunch(command, found.dir)
  const { convention: set = 'default' } = found.settings
  const asked = options.convention ?? found.settings.convention
  // With no spec, `strict` would refuse every variable.
  const goesWithout = found.lacksSpec && !options.strict
  const spec = goesWithout ? {} : found.spec
  return {
    // Another program does not load as the project's framework does.
    project: { ...found, spec, convention: isOfFramework(set) ? 'default' : set },
    launch: asked === undefined || asked === launch?.convention ? launch : undefined,
    warnings: goesWithout ? [NO_SPEC_WARNING, ...warnings] : warnings,
  }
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
  const { project, launch, warnings } = prepare(command, options)
  const wantsSecrets = Boolean(options.redact)
  const wanted = { wantsValues: true, wantsSecrets, launch, resolvers: 'settings' } as const
  const { result, judgement, variables } = await checkInFull(options, wanted, project)
  // The program resolves what is left by itself.
  const ofCheck = result.warnings.filter(({ code }) => code !== 'unresolved')
  result.warnings = [...warnings, ...ofCheck, ...(wantsSecrets ? warnOfUnmasked(result) : [])]
  options.onChecked?.(result)
  if (!result.ok) return { ...result, exitCode: 1 }
  const env = processEnvWith(judgement.values)
  const secrets = options.redact ? secretsOf(judgement.disclosure, variables) : undefined
  const ending = await runProgram(program, args, { cwd: project.dir, env }, secrets)
  return { ...result, ...ending }
}

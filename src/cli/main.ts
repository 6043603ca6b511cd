#!/usr/bin/env node
import { join } from 'node:path'
import { Argument, Command, CommanderError, Option } from 'commander'

type Commands = typeof import('./commands')
const loadCommands = () => import('./commands.js')

const SHARED = {
  spec: () => new Option('--spec <file>', 'the spec: a module, env.schema.json or .env.schema'),
  env: () =>
    new Option(
      '-e, --env <file>',
      'an env file in place of the default ones (repeatable)',
    ).argParser((file, files: string[] = []) => [...files, file]),
  profile: () => new Option('--profile <name>', 'picks .env.<name>; NODE_ENV by default'),
  cwd: () => new Option('--cwd <dir>', "the project's directory"),
  json: () => new Option('--json', 'print the result as JSON'),
  quiet: () => new Option('--quiet', 'print only problems'),
}

const program = new Command('envkeel')
  .description('Checks, documents and audits the environment variables of a project.')
  .version(require(join(__dirname, '../package.json')).version)
  .enablePositionalOptions()
  .exitOverride()
  .addHelpText(
    'after',
    '\nExamples:\n  envkeel doctor\n  envkeel check --help\n\nExit codes: 0 fine, 1 problems found, 2 could not run.',
  )
for (const option of Object.values(SHARED)) program.addOption(option())

/** Adds a command. It takes every shared flag, and its help shows those in `shown`. */
function define(
  name: Exclude<keyof Commands, 'complain'>,
  description: string,
  example: string,
  shown: string[],
): Command {
  const command = program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExample:\n  envkeel ${example}`)
  for (const [key, option] of Object.entries(SHARED))
    command.addOption(option().hideHelp(![...shown, 'cwd', 'json', 'quiet'].includes(key)))
  return command.action(async () => {
    const run = (await loadCommands())[name] as (
      flags: object,
      ...args: unknown[]
    ) => Promise<number>
    process.exitCode = await run({ ...program.opts(), ...command.opts() }, ...command.processedArgs)
  })
}

const LOADING = ['spec', 'env', 'profile']
const validating = (command: Command) =>
  command
    .option('--strict', 'refuse variables in the files that the spec does not declare')
    .option('--pure', 'take no values from the process')

validating(
  define(
    'check',
    'validate the env files and the process against the spec',
    'check --profile production --pure',
    LOADING,
  ),
).option('--watch', 'check again at each save')

validating(
  define(
    'run',
    'validate, then run a program with the values and defaults',
    'run -- node server.js',
    LOADING,
  ),
)
  .argument('<command...>', 'the program and its arguments; no shell is started')
  .passThroughOptions()

validating(
  define(
    'explain',
    'show masked values, their origins and what they shadow',
    'explain DATABASE_URL',
    LOADING,
  ),
).argument('[name]', 'only this variable')

define('diff', 'compare env files, with secrets masked', 'diff .env .env.production', [
  'spec',
]).argument('<files...>', 'two files, or more for a matrix')

define(
  'generate',
  'write .env.example, docs or a JSON Schema from the spec',
  'generate example --check',
  ['spec'],
)
  .addArgument(new Argument('<kind>', 'what to write').choices(['example', 'docs', 'json-schema']))
  .option('-o, --output <file>', 'the file to write; - prints')
  .option('--check', 'write nothing, and fail if the file is out of date')
  .option('--force', 'replace the file, even if a person wrote it')

define(
  'init',
  'write a typed spec module from the env files and the code',
  'init --dry-run',
  LOADING,
)
  .option('-o, --output <file>', 'the module to write; - prints')
  .option('--update', 'add what the spec lacks, and leave the rest')
  .option('--from <file>', 'convert an envalid, znv or t3-env module, or a data spec')
  .option('--dry-run', 'print the module, and write nothing')
  .option('--force', 'replace a file that exists')

define('scan', 'list where the code reads variables', 'scan --json', [])

define(
  'doctor',
  'audit the env files and the code; needs no set-up',
  'doctor --format github --fail-on warning',
  LOADING,
)
  .addOption(
    new Option('--format <format>', 'how to print')
      .choices(['text', 'json', 'markdown', 'github'])
      .default('text'),
  )
  .addOption(
    new Option('--fail-on <severity>', 'the least severity that fails')
      .choices(['error', 'warning'])
      .default('error'),
  )

define('hook', 'run doctor before each git commit', 'hook install', []).addArgument(
  new Argument('<action>', 'what to do').choices(['install', 'uninstall']),
)

// A reader such as `head` may close the pipe early.
process.stdout.on('error', async (error) => {
  if (error.code === 'EPIPE') process.exit()
  const { complain } = await loadCommands()
  complain(error)
  process.exit(2)
})

program.parseAsync().catch(async (error) => {
  if (!(error instanceof CommanderError)) (await loadCommands()).complain(error)
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2
})

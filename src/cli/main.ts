#!/usr/bin/env node
import { join } from 'node:path'
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander'

type Commands = typeof import('./commands')
// The commands load on demand, so that --help stays quick.
const loadCommands = () => import('./commands.js')

const collect = (file: string, files: string[] = []) => [...files, file]

/** A second `--service` would replace the first, which would then pass unchecked. */
function onlyOnce(value: string, earlier?: string): string {
  if (earlier !== undefined)
    throw new InvalidArgumentError('Check each service with a command of its own.')
  return value
}

/** The flags that every command takes, before or after its name. */
const SHARED = {
  spec: () => new Option('--spec <file>', 'the spec: a module, env.schema.json or .env.schema'),
  env: () =>
    new Option(
      '-e, --env <file>',
      'an env file in place of the default ones (repeatable)',
    ).argParser(collect),
  profile: () => new Option('--profile <name>', 'picks .env.<name>; NODE_ENV by default'),
  convention: () =>
    new Option('--convention <tool>', 'load env files as next, vite, bun, compose or another does'),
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
for (const makeOption of Object.values(SHARED)) program.addOption(makeOption())

interface CommandDefinition {
  name: Exclude<keyof Commands, 'complain'>
  description: string
  /** What follows `envkeel` in its help. */
  example: string
  /** The shared flags that its help shows, beside those that all commands show. It takes them all. */
  shows?: (keyof typeof SHARED)[]
}

function addCommand({ name, description, example, shows = [] }: CommandDefinition): Command {
  const command = program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExample:\n  envkeel ${example}`)
  const shown = [...shows, 'cwd', 'json', 'quiet']
  for (const [key, makeOption] of Object.entries(SHARED)) {
    command.addOption(makeOption().hideHelp(!shown.includes(key)))
  }
  return command.action(async () => {
    const commands = await loadCommands()
    const run = commands[name] as (flags: object, ...args: unknown[]) => Promise<number>
    process.exitCode = await run({ ...program.opts(), ...command.opts() }, ...command.processedArgs)
  })
}

const LOADING_FLAGS: CommandDefinition['shows'] = ['spec', 'env', 'profile', 'convention']

/** Adds a command that validates the environment. */
function addValidatingCommand(definition: CommandDefinition): Command {
  return addCommand({ ...definition, shows: LOADING_FLAGS })
    .option('--strict', 'refuse variables in the files that the spec does not declare')
    .option('--pure', 'take no values from the process')
}

/** Adds a command that can also validate what a container will get. */
function addDeployCommand(definition: CommandDefinition): Command {
  return addValidatingCommand(definition)
    .option(
      '--deploy <file>',
      'a Compose file or Kubernetes manifests; - is stdin (repeatable)',
      collect,
    )
    .option('--service <name>', 'the service or container in them that is the app', onlyOnce)
}

addDeployCommand({
  name: 'check',
  description: 'validate the env files and the process, or a deployment, against the spec',
  example: 'check --profile production --pure',
})
  .option('--resolve', 'run the resolvers, and judge the secrets that they give')
  .option('--watch', 'check again at each save')

addValidatingCommand({
  name: 'run',
  description: 'validate, then run a program with the values and defaults',
  example: 'run -- node server.js',
})
  .argument('<command...>', 'the program and its arguments; no shell is started')
  .option('--redact', "mask secrets in the program's stdout and stderr")
  .passThroughOptions()

addDeployCommand({
  name: 'explain',
  description: 'show masked values, their origins and what they shadow',
  example: 'explain DATABASE_URL',
}).argument('[name]', 'only this variable')

addCommand({
  name: 'list',
  description: 'list each variable, with where it is set and read; shows no value',
  example: 'list --json',
  shows: ['spec', 'env'],
})

addCommand({
  name: 'diff',
  description: 'compare env files, with secrets masked',
  example: 'diff .env .env.production',
  shows: ['spec'],
}).argument('<files...>', 'two files, or more for a matrix')

addCommand({
  name: 'generate',
  description:
    "write .env.example, docs, a JSON Schema, types or a page's public values from the spec",
  example: 'generate example --check',
  shows: LOADING_FLAGS,
})
  .addArgument(
    new Argument('<kind>', 'what to write').choices([
      'example',
      'docs',
      'json-schema',
      'types',
      'public-env',
    ]),
  )
  .option('-o, --output <file>', 'the file to write; - prints')
  .option('--check', 'write nothing, and fail if the file is out of date')
  .option('--force', 'replace the file, even if a person wrote it')

addCommand({
  name: 'init',
  description: 'write a spec from the env files and the code',
  example: 'init --dry-run',
  shows: LOADING_FLAGS,
})
  .option('-o, --output <file>', 'the module, .env.schema or env.schema.json to write; - prints')
  .option('--plain', 'write one module for a server, whatever the framework')
  .option('--update', 'add what the spec lacks, and leave the rest')
  .option('--from <file>', 'convert envalid, znv, t3-env, Zod, Joi, varlock or a data spec')
  .option('--dry-run', 'print the spec, and write nothing')
  .option('--force', 'replace a file that exists')

addCommand({
  name: 'scan',
  description: 'list where the code reads variables',
  example: 'scan --json',
})

addCommand({
  name: 'doctor',
  description: 'audit the env files and the code; needs no set-up',
  example: 'doctor --format github --fail-on warning',
  shows: LOADING_FLAGS,
})
  .addOption(
    new Option('--format <format>', 'how to print')
      .choices(['text', 'json', 'markdown', 'github', 'sarif'])
      .default('text'),
  )
  .addOption(
    new Option('--fail-on <severity>', 'the least severity that fails')
      .choices(['error', 'warning'])
      .default('error'),
  )
  .option('--all', 'also show minor findings, and all of a long group')
  .option('--fix', 'add names to the template, and env files to .gitignore')
  .option('--update-baseline', "record today's findings, so that only new ones are reported")

addCommand({
  name: 'leaks',
  description: "look for the real values of secrets in build output, or in git's index",
  example: 'leaks dist',
  shows: LOADING_FLAGS,
})
  .argument('[paths...]', 'where to look; by default, the build output that browsers get')
  .option('--staged', "look in git's index")
  .option('--if-any', 'pass if there is no secret to look for')

addCommand({
  name: 'hook',
  description: 'run doctor and leaks before each git commit',
  example: 'hook install',
}).addArgument(new Argument('<action>', 'what to do').choices(['install', 'uninstall']))

addCommand({
  name: 'mcp',
  description: 'serve list, check, explain, doctor and scan to a coding agent, over stdio',
  example: 'mcp --cwd apps/web',
  shows: LOADING_FLAGS,
})

const COULD_NOT_RUN = 2

// A reader such as `head` may close the pipe early.
process.stdout.on('error', async (error) => {
  if (error.code === 'EPIPE') process.exit()
  const { complain } = await loadCommands()
  complain(error)
  process.exit(COULD_NOT_RUN)
})

program.parseAsync().catch(async (error) => {
  if (error instanceof CommanderError) {
    // It has printed its own message, or else the help that was asked for.
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN
    return
  }
  const { complain } = await loadCommands()
  complain(error)
  process.exitCode = COULD_NOT_RUN
})

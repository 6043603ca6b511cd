// Recognises a framework's own command, which loads the env files itself.
import { basename, resolve } from 'node:path'
import type { ConventionName } from '../../files/conventions/name'
import { CONVENTIONS } from '../../files/conventions/table'
import { statOf } from '../project/files'
import type { Launch } from '../read-spec/types'

interface Program {
  names: string[]
  convention: ConventionName
  /** The `NODE_ENV` of each command that loads the files. The one without a name is under `''`. */
  commands: Record<string, string>
  /** The arguments that change it. */
  switches?: [pattern: RegExp, nodeEnv: string][]
  /** Whether it replaces a `NODE_ENV` that is already set. */
  forcesNodeEnv?: boolean
  /** Whether it takes the app's directory as an argument. */
  takesDir?: boolean
}

const DEV = 'development'
const PRODUCTION = 'production'

const PROGRAMS: Program[] = [
  {
    names: ['next'],
    convention: 'next',
    commands: { '': DEV, dev: DEV, build: PRODUCTION, start: PRODUCTION },
    takesDir: true,
  },
  {
    names: ['vite'],
    convention: 'vite',
    commands: { '': DEV, dev: DEV, serve: DEV, build: PRODUCTION, preview: PRODUCTION },
    takesDir: true,
  },
  {
    names: ['astro'],
    convention: 'vite',
    commands: { dev: DEV, build: PRODUCTION, preview: PRODUCTION },
  },
  {
    names: ['nuxt', 'nuxi'],
    convention: 'nuxt',
    commands: { dev: DEV, build: PRODUCTION, generate: PRODUCTION, preview: PRODUCTION },
    takesDir: true,
  },
  {
    names: ['expo'],
    convention: 'expo',
    commands: { '': DEV, start: DEV, 'run:ios': DEV, 'run:android': DEV, export: PRODUCTION },
    switches: [
      [/ --no-dev | --(configuration|variant)[ =]\w*release /i, PRODUCTION],
      [/ export .*--dev /, DEV],
    ],
    forcesNodeEnv: true,
    takesDir: true,
  },
  {
    names: ['react-scripts'],
    convention: 'cra',
    commands: { start: DEV, build: PRODUCTION, test: 'test' },
    forcesNodeEnv: true,
  },
]

/** What may stand before the program: a package manager, or Node, and the words that follow those. */
const RUNNERS = ['npx', 'pnpx', 'bunx', 'npm', 'pnpm', 'yarn', 'bun', 'node']
const RUNNERS_WORDS = ['exec', 'dlx', 'x']
/** For these, `run` also starts a program, where for the others it starts only a script. */
const RUN_PROGRAMS_TOO = ['bun', 'yarn']
/** A runner's flags that lead to another directory. */
const LEAVES_DIRECTORY = /^(-[CFrw]|--(cwd|dir|filter|prefix|recursive|workspaces?))(=|$)/

/** The frameworks' flags whose value may be the name of a directory or of a command. */
// biome-ignore format: a table
const FLAGS_WITH_VALUES = [
  '--mode', '-m', '--config', '-c', '--base', '--outDir', '--assetsDir', '--ssr', '--open',
  '--output-dir', '--platform', '-p', '--variant', '--configuration', '--preset', '--cwd',
]

/** `next` for `next.cmd`, `next@latest` and `node_modules/.bin/next`. */
const programName = (word: string) =>
  basename(word.replaceAll('\\', '/')).replace(/@.*|\.(cmd|exe|[cm]?js)$/i, '')

/** The command from the program that does the work on. */
function withoutRunner(command: readonly string[]): readonly string[] {
  const [first = '', ...rest] = command
  const runner = programName(first)
  if (!RUNNERS.includes(runner)) return command
  const isRunnersOwn = (word: string) =>
    RUNNERS_WORDS.includes(word) ||
    (word === 'run' && RUN_PROGRAMS_TOO.includes(runner)) ||
    (word.startsWith('-') && !LEAVES_DIRECTORY.test(word))
  const start = rest.findIndex((word) => !isRunnersOwn(word))
  const inner = start === -1 ? [] : rest.slice(start)
  // To Node, `vite.js` is the user's own script, unless it is in a package.
  const isOwnScript = /\.[cm]?js$/.test(inner[0] ?? '') && !inner[0]?.includes('node_modules')
  return isOwnScript ? [] : inner.filter((word) => word !== '--')
}

/** The value of the last of some flags, as in `--mode x` or `--mode=x`. */
function flagValue(args: string[], ...flags: string[]): string | undefined {
  const words = args.flatMap((arg) => (/^-[\w-]+=/.test(arg) ? arg.split(/=(.*)/s, 2) : [arg]))
  const at = words.findLastIndex((word) => flags.includes(word))
  return at === -1 ? undefined : words[at + 1]
}

/** The profile whose files a command loads. Only Vite's mode is apart from `NODE_ENV`. */
function profileOf({ convention }: Program, args: string[], mode: string, nodeEnv: string) {
  if (convention === 'vite') return flagValue(args, '--mode', '-m') ?? mode
  if (convention === 'next') return nodeEnv === 'test' ? nodeEnv : mode
  return CONVENTIONS[convention].profileFor(nodeEnv)
}

/** How a command will load the env files, if it is a framework's own. `givenNodeEnv` may be blank. */
export function launchOf(
  command: readonly string[],
  cwd: string,
  givenNodeEnv: string,
): Launch | undefined {
  const [name = '', ...args] = withoutRunner(command)
  const program = PROGRAMS.find(({ names }) => names.includes(programName(name)))
  if (!program) return undefined
  const { convention, commands, switches = [], forcesNodeEnv, takesDir } = program

  const isCommand = (word: string) => word !== '' && Object.hasOwn(commands, word)
  const isDirectory = (word: string) => statOf(resolve(cwd, word))?.isDirectory() === true
  const words = args.filter(
    (arg, at) => !arg.startsWith('-') && !FLAGS_WITH_VALUES.includes(args[at - 1] ?? ''),
  )
  const subcommand = words.find(isCommand) ?? ''
  const dirs = words.filter((word) => !isCommand(word) && isDirectory(word))
  const [first = '-'] = args
  const isOtherCommand = subcommand === '' && !first.startsWith('-') && !isDirectory(first)
  const usual = commands[subcommand]
  if (usual === undefined || isOtherCommand) return undefined

  const mode = switches.find(([pattern]) => pattern.test(` ${args.join(' ')} `))?.[1] ?? usual
  const nodeEnv = forcesNodeEnv ? mode : givenNodeEnv || mode
  return {
    convention,
    profile: profileOf(program, args, mode, nodeEnv),
    nodeEnv,
    dir: (takesDir && dirs[0]) || '.',
    file: convention === 'nuxt' ? flagValue(args, '--dotenv') : undefined,
  }
}

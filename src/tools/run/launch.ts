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
const RUNNERS_WORDS = ['exec', 'dlx', 'x', '--', '-y', '--yes', '--no', '--no-install', '--bun']

/** `next` for `next.cmd`, `next@latest` and `node_modules/.bin/next`. */
const programName = (word: string) =>
  basename(word.replaceAll('\\', '/')).replace(/@.*|\.(cmd|exe|[cm]?js)$/i, '')

/** The command from the program that does the work on. */
function withoutRunner(command: readonly string[]): readonly string[] {
  const [first = '', ...rest] = command
  if (!RUNNERS.includes(programName(first))) return command
  const start = rest.findIndex((word) => !RUNNERS_WORDS.includes(word))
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
  // What follows a flag may be its value.
  const plain = args.filter(
    (arg, at) => !arg.startsWith('-') && !/^-[^=]*$/.test(args[at - 1] ?? ''),
  )
  const subcommand = plain.find(isCommand) ?? args.find(isCommand) ?? ''
  const dirs = plain.filter((arg) => !isCommand(arg) && statOf(resolve(cwd, arg))?.isDirectory())
  const isOtherCommand = subcommand === '' && plain.length > dirs.length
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

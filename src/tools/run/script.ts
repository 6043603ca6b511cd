// A package's script, as in `npm run build`, which is often a framework's command under another name.
import { isRecord } from '../project/files'
import { readManifest } from '../project/settings'

const PACKAGE_MANAGERS = /^(npm|pnpm|yarn|bun)(\.cmd)?$/
/** A command of plain words, for which a shell does nothing but split it. */
const ONE_PLAIN_COMMAND = /^[\w@./:-]+( +[\w@./:=,-]+)*$/

/** The script that a command starts. */
export interface Script {
  name: string
  /** The words of each command in it. */
  commands: string[][]
  /** Whether that is one command, and no other script runs before or after it. */
  isAlone: boolean
}

/** The script of the package in `dir` that a command starts, if it starts one. */
export function scriptOf(
  [program = '', ...args]: readonly string[],
  dir: string,
): Script | undefined {
  if (!PACKAGE_MANAGERS.test(program)) return undefined
  const { scripts } = readManifest(dir)
  if (!isRecord(scripts)) return undefined
  const isBeforeName = (word: string) => ['run', 'run-script', '-s', '--silent'].includes(word)
  const [name = '', ...rest] = args.slice(args.findIndex((word) => !isBeforeName(word)))
  const text = scripts[name]
  if (typeof text !== 'string') return undefined

  // npm keeps the flags before `--` for itself, and any manager may be sent to another package.
  const isPassedOn = rest.length === 0 || rest[0] === '--' || !program.startsWith('npm')
  const hasHooks = [`pre${name}`, `post${name}`].some((hook) => hook in scripts)
  const words = (command: string) => command.trim().split(/\s+/)
  const isAlone = ONE_PLAIN_COMMAND.test(text.trim()) && isPassedOn && !hasHooks
  const passed = rest.filter((word) => word !== '--')
  const commands = isAlone ? [[...words(text), ...passed]] : text.split(/[&|;]+/).map(words)
  return { name, commands, isAlone }
}

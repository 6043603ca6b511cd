// What an agent may pass to a tool. Nothing here can write, run a resolver, or name a module to execute.
import { basename, resolve } from 'node:path'
import { isOutOfBounds } from '../../files/confinement'
import { EnvToolError } from '../../tools/project/error'
import { shortPath } from '../../tools/project/files'
import { isEnvFileName } from '../../tools/tree/env-names'
import type { ToolCall } from './sdk'

/** The arguments of a call, once they are checked. */
export interface Arguments {
  cwd?: string
  env?: string[]
  profile?: string
  name?: string
  strict?: boolean
  pure?: boolean
  all?: boolean
  cursor?: string
}

/** The JSON Schema of each. */
export const ARGUMENTS = {
  cwd: { type: 'string', description: 'A package inside the project, such as apps/web.' },
  env: {
    type: 'array',
    items: { type: 'string' },
    description: 'Env files in place of the default ones.',
  },
  profile: { type: 'string', description: 'Picks .env.<profile>, such as production.' },
  name: { type: 'string', description: 'Only this variable.' },
  strict: { type: 'boolean', description: 'Refuses variables in the files that are not declared.' },
  pure: { type: 'boolean', description: "Ignores the variables of the server's process." },
  all: { type: 'boolean', description: 'Also gives minor findings.' },
  cursor: {
    type: 'string',
    description: "The last answer's nextCursor. It needs no other argument.",
  },
} satisfies Record<keyof Arguments, object>

function hasType(value: unknown, type: string): boolean {
  if (type !== 'array') return typeof value === type
  return Array.isArray(value) && value.every((item) => typeof item === 'string')
}

function checkPaths({ cwd = '.', env = [] }: Arguments, root: string): void {
  const paths = [resolve(root, cwd), ...env.map((file) => resolve(root, cwd, file))]
  if (paths.some(isOutOfBounds)) {
    throw new EnvToolError('A path leads outside the project, where this server reads nothing')
  }
  // Another package's spec may call secret what this one's would show.
  if (env.some((file) => shortPath(resolve(root, cwd), file).startsWith('../'))) {
    throw new EnvToolError('env takes only files inside cwd')
  }
  // A library's env.js would be taken for a spec, and be executed.
  if (cwd.split(/[\\/]/).includes('node_modules')) {
    throw new EnvToolError("cwd takes a directory of the project's own")
  }
  // Any other file would be read as an env file, and its lines be taken for names.
  if (!env.every((file) => isEnvFileName(basename(file)))) {
    throw new EnvToolError('env takes only env files, such as .env.production')
  }
}

/** Throws unless each argument is one of `allowed`, has its type, and stays inside `root`. */
export function checkArguments(
  given: ToolCall['arguments'] = {},
  allowed: (keyof Arguments)[],
  root: string,
): Arguments {
  for (const [key, value] of Object.entries(given)) {
    const known = allowed.find((one) => one === key)
    if (!known) throw new EnvToolError(`This tool takes only ${allowed.join(', ')}`)
    const { type } = ARGUMENTS[known]
    if (!hasType(value, type)) throw new EnvToolError(`${key} must be of the type ${type}`)
  }
  checkPaths(given, root)
  return given
}

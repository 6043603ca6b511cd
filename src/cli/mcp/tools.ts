// The tools that the server offers. Each is the command of its name, and gives what its --json prints.
import { resolve } from 'node:path'
import { printable } from '../../core/text/printable'
import { doctor } from '../../tools/audit/doctor'
import { check, explain } from '../../tools/check'
import { list } from '../../tools/list/list'
import { EnvToolError } from '../../tools/project/error'
import { openProject, type ToolOptions } from '../../tools/project/project'
import { scan } from '../../tools/scan/scan'
import { literally } from '../../tools/text/literally'
import { ARGUMENTS, type Arguments, checkArguments } from './arguments'
import { pageOf, readCursor } from './pages'
import type { ToolCall } from './sdk'

interface Tool {
  name: string
  description: string
  /** Beside `cwd` and `cursor`, which all take. */
  takes: (keyof Arguments)[]
  run(options: ToolOptions): Promise<object>
}

/** One variable may have thousands of references, so each is an item of its own. */
async function scanByReference(options: ToolOptions): Promise<object> {
  const { variables, ...rest } = await scan(options)
  const references = variables.flatMap(({ name, references }) =>
    references.map((one) => ({ name, ...one })),
  )
  return { references, ...rest }
}

const TOOLS: Tool[] = [
  {
    name: 'list',
    description:
      'Lists each variable with its type, need, default and secrecy, and where it is set and read. Gives no value.',
    takes: ['env'],
    run: list,
  },
  {
    name: 'check',
    description:
      'Validates the env files against the spec, or else the template. Each issue has its cause, file and line.',
    takes: ['env', 'profile', 'strict', 'pure'],
    run: check,
  },
  {
    name: 'explain',
    description:
      'Shows each value with secrets masked, where it comes from, and what it overrides.',
    takes: ['name', 'env', 'profile', 'pure'],
    run: explain,
  },
  {
    name: 'doctor',
    description: 'Audits the env files and the code for what would break or leak. Needs no spec.',
    takes: ['env', 'profile', 'all'],
    run: doctor,
  },
  {
    name: 'scan',
    description: 'Lists each place where the code reads, writes or declares a variable.',
    takes: [],
    run: scanByReference,
  },
]

const argumentsOf = ({ takes }: Tool): (keyof Arguments)[] => [...takes, 'cwd', 'cursor']

/** The answer to `tools/list`. */
export const TOOL_DEFINITIONS = TOOLS.map((tool) => ({
  name: tool.name,
  description: tool.description,
  inputSchema: {
    type: 'object',
    properties: Object.fromEntries(argumentsOf(tool).map((key) => [key, ARGUMENTS[key]])),
    additionalProperties: false,
  },
  annotations: { readOnlyHint: true, openWorldHint: false },
}))

/** The server's own flags, with the real path of its project. */
export type Served = ToolOptions & { cwd: string }

async function answer({ name, arguments: given }: ToolCall, served: Served): Promise<object> {
  const tool = TOOLS.find((one) => one.name === name)
  if (!tool) throw new EnvToolError(`The tools are ${TOOLS.map((one) => one.name).join(', ')}`)
  const checked = (args: ToolCall['arguments']) =>
    checkArguments(args, argumentsOf(tool), served.cwd)

  const { cursor, ...first } = checked(given)
  const position = cursor ? readCursor(cursor) : { arguments: first, offset: 0 }
  // A client could have written the cursor itself.
  const options = checked(position.arguments)
  const cwd = resolve(served.cwd, options.cwd ?? '.')
  // The flags that name files are for the project's own directory.
  const flags = cwd === served.cwd ? served : { profile: served.profile }
  // The spec above may be what loads this directory's files, and knows which are secret.
  if (name === 'explain' && cwd !== served.cwd && openProject({ cwd }).lacksSpec) {
    throw new EnvToolError(
      'With cwd, explain needs a spec in that directory. check and list do not',
    )
  }
  return pageOf(await tool.run({ ...flags, ...options, cwd }), position)
}

/**
 * The answer to `tools/call`. Where the command would exit with 2, it is an error with the same
 * message.
 */
export async function callTool(call: ToolCall, served: Served): Promise<object> {
  // The project's whole path would tell of the directories above it. A variable's value stays as it is.
  const root = new RegExp(`(?<![\\w./-])${literally(served.cwd)}(?![\\w-])`, 'g')
  const fromProject = (text: string) => text.replace(root, '<project>')
  const inTexts = (key: string, value: unknown) =>
    typeof value === 'string' && ['message', 'hint', 'file'].includes(key)
      ? fromProject(value)
      : value
  try {
    const text = JSON.stringify(await answer(call, served), inTexts)
    return { content: [{ type: 'text', text }] }
  } catch (error) {
    const text = printable(fromProject((error as Error).message))
    return { content: [{ type: 'text', text }], isError: true }
  }
}

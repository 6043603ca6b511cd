import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { confineTo } from '../../files/confinement'
import { projectDir, type ToolOptions } from '../../tools/project/project'
import { serve, type ToolCall } from '../mcp/sdk'

const INSTRUCTIONS =
  "Use these tools in place of opening the project's .env files, which hold secrets. " +
  'Start with check or doctor. Secrets are masked, and nothing is written. ' +
  'If an answer has a nextCursor, pass it to the same tool as cursor to get the next page.'

/** `envkeel mcp`. The process lives on until its client closes stdin. */
export async function mcpCommand({
  cwd,
  spec,
  env,
  profile,
  convention,
}: ToolOptions): Promise<number> {
  const served = { cwd: realpathSync(projectDir(cwd)), spec, env, profile, convention }
  // A relative path in a data spec's `file` then starts where it does for a spec module.
  process.chdir(served.cwd)
  confineTo(served.cwd)
  // The other commands need none of this, nor the crypto module that it brings.
  const { callTool, TOOL_DEFINITIONS } = await import('../mcp/tools.js')
  const service = {
    info: { name: 'envkeel', version: require(join(__dirname, '../package.json')).version },
    instructions: INSTRUCTIONS,
    tools: TOOL_DEFINITIONS,
    call: (call: ToolCall) => callTool(call, served),
  }
  await serve(service, served.cwd)
  return 0
}

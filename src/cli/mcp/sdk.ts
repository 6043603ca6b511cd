// The official SDK, which the user installs. Both of its major versions will do.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { EnvToolError } from '../../tools/project/error'

/** The parameters of a `tools/call` request. */
export interface ToolCall {
  name: string
  arguments?: Record<string, unknown> | undefined
}

/** All that the SDK needs to know of the server. */
export interface Service {
  info: { name: string; version: string }
  instructions: string
  tools: object[]
  call(params: ToolCall): Promise<object>
}

/** What is used of the SDK's low-level server. */
interface SdkServer {
  setRequestHandler(method: unknown, handler: (request: { params: ToolCall }) => object): void
  connect(transport: unknown): Promise<void>
}
type ServerClass = new (info: object, options: object) => SdkServer

const CURRENT = '@modelcontextprotocol/server'
const OLDER = '@modelcontextprotocol/sdk'

/** `methods` are what the SDK calls the two requests. */
function makeServer(
  Server: ServerClass,
  service: Service,
  methods: { list: unknown; call: unknown },
) {
  const { info, instructions, tools, call } = service
  const server = new Server(info, { capabilities: { tools: {} }, instructions })
  server.setRequestHandler(methods.list, () => ({ tools }))
  server.setRequestHandler(methods.call, ({ params }) => call(params))
  return server
}

function serveByCurrent(load: NodeJS.Require, service: Service): void {
  const { Server } = load(CURRENT)
  const { serveStdio } = load(`${CURRENT}/stdio`)
  serveStdio(() => makeServer(Server, service, { list: 'tools/list', call: 'tools/call' }))
}

function serveByOlder(load: NodeJS.Require, service: Service): Promise<void> {
  const { Server } = load(`${OLDER}/server/index.js`)
  const { StdioServerTransport } = load(`${OLDER}/server/stdio.js`)
  const { ListToolsRequestSchema: list, CallToolRequestSchema: call } = load(`${OLDER}/types.js`)
  return makeServer(Server, service, { list, call }).connect(new StdioServerTransport())
}

function canLoad(load: NodeJS.Require, id: string): boolean {
  try {
    load.resolve(id)
    return true
  } catch {
    return false
  }
}

/**
 * Starts to serve on stdio, with the SDK of the project in `dir`, or else the one beside this
 * package.
 */
export async function serve(service: Service, dir: string): Promise<void> {
  for (const load of [join(dir, 'package.json'), __filename].map(createRequire)) {
    if (canLoad(load, CURRENT)) return serveByCurrent(load, service)
    if (canLoad(load, `${OLDER}/server/index.js`)) return serveByOlder(load, service)
  }
  throw new EnvToolError(
    `mcp needs the official MCP SDK. Install it: npm install --save-dev ${CURRENT} (or the older ${OLDER})`,
  )
}

// What the plugin uses of Vite, which is the user's own and may be of any version from 5 on.
import type { IncomingMessage, ServerResponse } from 'node:http'

export interface ResolvedConfig {
  root: string
  configFile: string | undefined
  command: 'build' | 'serve'
  mode: string
  base: string
  isProduction: boolean
  envDir: string | false
  envPrefix?: string | string[]
  publicDir: string
  define?: Record<string, unknown>
  plugins: readonly { name: string }[]
  resolve: { alias: readonly { find: string | RegExp; replacement: string }[] }
  build: { ssr: unknown; outDir: string }
  logger: { warn(message: string): void; error(message: string): void }
}

export interface Server {
  middlewares: {
    use(
      handler: (request: IncomingMessage, response: ServerResponse, next: () => void) => void,
    ): void
  }
}

export interface DevServer extends Server {
  ws: { on(event: 'connection', listener: () => void): void; send(payload: object): void }
  moduleGraph: { invalidateAll(): void }
}

/** The `this` of a hook. Vite 5 has no environments. */
export interface Context {
  environment?: { config: { consumer: 'client' | 'server' } }
  addWatchFile(path: string): void
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>
}

/** The files of a build: a chunk has code, and an asset a source. */
export type Bundle = Record<string, { code?: string; source?: string | Uint8Array }>

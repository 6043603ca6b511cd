import { join, resolve } from 'node:path'
import { scriptFor } from '../../core/public-env'
import type { EnvWarning } from '../../core/spec/options'
import { formatReport, formatWarning } from '../../core/wording/report'
import { defaultFiles } from '../../files/stack'
import { rawValuesIn } from '../../tools/gate'
import { PUBLIC_ENV_FILE } from '../../tools/generate/public-env'
import { isFile } from '../../tools/project/files'
import { announce, type PluginOptions } from '../host'
import { type Inspection, inspect, realPathOf } from './inspect'
import { lend, takeBack } from './loan'
import type { DevServer, ResolvedConfig, Server } from './types'

/** One run of Vite, from its resolved config on. */
export class Run {
  /** The latest look at the spec and the files. */
  inspection: Promise<Inspection>
  private devServer: DevServer | undefined
  /** Tests need the modules whole, and may set their own variables. */
  readonly isUnderVitest: boolean
  private readonly said = new Set<string>()

  constructor(
    readonly config: ResolvedConfig,
    private readonly options: PluginOptions,
    private readonly isPreview: boolean,
  ) {
    this.isUnderVitest = config.plugins.some(({ name }) => name.startsWith('vitest'))
    this.inspection = this.look()
  }

  private async look(): Promise<Inspection> {
    const inspection = await inspect(this.config, this.options)
    const { gate } = inspection
    if (gate) lend(gate.checked)
    if (this.config.command === 'build') announce(gate?.excused.length ? 'build' : undefined)
    else announce(this.isPreview ? undefined : 'dev')
    return inspection
  }

  readonly warn = (warning: EnvWarning): void => {
    const line = `envkeel: ${formatWarning(warning)}`
    if (!this.said.has(line)) this.config.logger.warn(line)
    this.said.add(line)
  }

  /** Throws what keeps a build from being made. */
  async guardBuild(): Promise<void> {
    const { gate, failure } = await this.inspection
    gate?.checked.result.warnings.forEach(this.warn)
    if (failure) throw failure
  }

  /** A dev server prints all that is wrong, and lives on. */
  private async printReport(): Promise<void> {
    const { gate, failure } = await this.inspection
    gate?.checked.result.warnings.forEach(this.warn)
    const issues = gate && [...gate.issues, ...gate.excused]
    const report = issues ? formatReport(issues, process.stderr) : failure?.message
    if (report) this.config.logger.error(report)
  }

  /** Takes a dev server on. It does not wait for the inspection, since Vite misses a save while it restarts. */
  attend(server: DevServer): void {
    this.devServer = server
    if (this.isUnderVitest) return
    server.ws.on('connection', () => this.showOverlay())
    this.printReport()
  }

  private async showOverlay(): Promise<void> {
    const { failure } = await this.inspection
    const err = { message: failure?.message, stack: '', plugin: 'envkeel' }
    if (failure) this.devServer?.ws.send({ type: 'error', err })
  }

  /** Looks again if a changed file counts, unless a dev server is about to restart for it. */
  async follow(path: string): Promise<void> {
    const { mode, envDir } = this.config
    const envFiles = envDir ? defaultFiles(mode, 'vite').map((file) => resolve(envDir, file)) : []
    if (this.devServer && envFiles.includes(resolve(path))) return takeBack()

    const { modules, gate } = await this.inspection
    // Of a spec that cannot be read, not all modules are known.
    if (gate && !gate.checked.paths.concat(modules).includes(realPathOf(path))) return
    this.inspection = this.look()
    if (!this.devServer || this.isUnderVitest) return
    this.devServer.moduleGraph.invalidateAll()
    await this.printReport()
    this.devServer.ws.send({ type: 'full-reload' })
  }

  /** Answers for the script of public values, unless the folder that is served has one. */
  servePublicEnv({ middlewares }: Server): void {
    const { root, build } = this.config
    middlewares.use(async (request, response, next) => {
      const isAsked = request.url?.split('?')[0]?.endsWith(`/${PUBLIC_ENV_FILE}`)
      const isWritten = () =>
        this.isPreview && isFile(join(resolve(root, build.outDir), PUBLIC_ENV_FILE))
      if (!isAsked || isWritten()) return next()
      const { gate, failure } = await this.inspection
      response.writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'no-store' })
      response.end(scriptFor(rawValuesIn(failure ? [] : gate.views)))
    })
  }
}

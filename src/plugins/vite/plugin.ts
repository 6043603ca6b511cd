import { PUBLIC_ENV_FILE } from '../../tools/generate/public-env'
import { isFile } from '../../tools/project/files'
import { checkPluginOptions, type PluginOptions } from '../host'
import { takeBack } from './loan'
import { judgeModule, loadModule } from './modules'
import { refuseLeaks } from './output'
import { Run } from './run'
import type { Bundle, Context, DevServer, ResolvedConfig, Server } from './types'

/** A plugin for Vite's `plugins`. */
export interface VitePlugin {
  name: string
}

const NAME = 'envkeel'

/**
 * Validates the spec when a build or the dev server starts, and keeps the server's specs and secrets
 * out of what browsers get.
 */
export function envkeel(options: PluginOptions = {}): VitePlugin {
  checkPluginOptions(options, 'envkeel/vite')
  let run: Run
  let isPreview = false

  // A source map is made from what is loaded, so a later transform would leave the specs in it.
  async function load(this: Context, id: string, { ssr }: { ssr?: boolean } = {}) {
    if (run.isUnderVitest) return undefined
    const request = { context: this, isForServer: ssr === true, onWarning: run.warn }
    return loadModule(id, await run.inspection, request)
  }

  async function transform(
    this: Context,
    text: string,
    id: string,
    { ssr }: { ssr?: boolean } = {},
  ) {
    if (ssr || run.isUnderVitest) return
    for (const warning of await judgeModule(text, id, await run.inspection, this)) run.warn(warning)
  }

  function scriptTags() {
    const src = run.config.base + PUBLIC_ENV_FILE
    return [{ tag: 'script', attrs: { src }, injectTo: 'head-prepend' }]
  }

  const ofModules = { enforce: 'pre', load, transform }
  const plugin = {
    name: NAME,
    ...ofModules,

    config(_: unknown, env: { isPreview?: boolean }) {
      takeBack()
      isPreview = env.isPreview === true
      // Workers are bundled with plugins of their own.
      return { worker: { plugins: () => [{ name: `${NAME}:worker`, ...ofModules }] } }
    },

    async configResolved(config: ResolvedConfig) {
      run = new Run(config, options, isPreview)
      // These run the app's code without asking a plugin for it.
      if (isPreview || run.isUnderVitest) await run.inspection
    },

    async buildStart(this: Context) {
      if (run.config.command !== 'build') return
      const { modules, gate } = await run.inspection
      for (const path of [...modules, ...(gate?.checked.paths ?? [])].filter(isFile))
        this.addWatchFile(path)
      await run.guardBuild()
    },

    watchChange: (path: string) => run.follow(path),

    configureServer(server: DevServer) {
      run.attend(server)
      if (options.runtime) run.servePublicEnv(server)
    },

    configurePreviewServer(server: Server) {
      if (options.runtime) run.servePublicEnv(server)
    },

    // SvelteKit warns of any plugin that has this hook.
    ...(options.runtime && { transformIndexHtml: scriptTags }),

    generateBundle: {
      order: 'post',
      async handler(this: Context, _: unknown, bundle: Bundle) {
        const consumer =
          this.environment?.config.consumer ?? (run.config.build.ssr ? 'server' : 'client')
        if (consumer === 'client') await refuseLeaks(bundle, run.config, await run.inspection)
      },
    },
  }
  return plugin
}

// Which modules a project's framework needs, and what is left for its user to do.
import { basename, extname, join } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { namesIn, scriptsOf } from '../project/convention'
import { isFile, readText, statOf } from '../project/files'
import type { Project } from '../project/project'
import { readManifest } from '../project/settings'

/** How a spec is laid out for a framework. */
export interface Layout {
  clientPrefix: string
  /** Vite's plugin makes two of one module. Elsewhere, the client has a module of its own. */
  hasClientModule: boolean
  /** Whether the server's module imports `server-only`. */
  isGuarded: boolean
  /** Whether Vite's config has an `envPrefix`, which the plugin takes for a module without a prefix. */
  hasEnvPrefix: boolean
  plugin?: { entry: string; configFile: string; advice: string }
}

const VITE_PLUGIN = {
  entry: 'envkeel/vite',
  configFile: 'vite.config',
  advice: "Add envkeel() from envkeel/vite to Vite's plugins, which gives each side its variables",
}

/** By the framework's package. */
const LAYOUTS: Record<string, Pick<Layout, 'hasClientModule' | 'plugin'>> = {
  next: {
    hasClientModule: true,
    plugin: {
      entry: 'envkeel/next',
      configFile: 'next.config',
      advice: 'Wrap the config in withEnvkeel from envkeel/next, in place of any import of the env',
    },
  },
  expo: { hasClientModule: true },
  'react-scripts': { hasClientModule: true },
  vite: { hasClientModule: false, plugin: VITE_PLUGIN },
  '@sveltejs/kit': { hasClientModule: false, plugin: VITE_PLUGIN },
  astro: { hasClientModule: false, plugin: { ...VITE_PLUGIN, configFile: 'astro.config' } },
}

/** A server that Vite serves or builds gets the plugin's module, however it is started. */
function runsThroughVite(dir: string): boolean {
  const scripts = scriptsOf(readManifest(dir))
  const buildsServer = (script: unknown) => /\bvite build\b.*--(ssr|app)\b/.test(String(script))
  return /^vite\b/.test(String(scripts.dev)) || Object.values(scripts).some(buildsServer)
}

/** Next.js refuses `server-only` in a page of its Pages Router. */
function hasOnlyPages(dir: string): boolean {
  const has = (name: string) => [name, `src/${name}`].some((path) => statOf(join(dir, path)))
  return has('pages') && !has('app')
}

function configOf(dir: string, { plugin }: Pick<Layout, 'plugin'>) {
  const isConfig = (name: string) =>
    name.startsWith(`${plugin?.configFile}.`) && isFile(join(dir, name))
  const file = namesIn(dir).find(isConfig)
  return file === undefined ? undefined : { file, text: readText(join(dir, file), file) }
}

/** The layout of a project's modules, unless one plain module for a server is right. */
export function layoutOf({ dir, framework, convention }: Project): Layout | undefined {
  const layout = framework && LAYOUTS[framework.dependency]
  if (!framework || !layout) return undefined
  const isBundledServer = framework.dependency === 'vite' && runsThroughVite(dir)
  if (convention !== framework.convention && !isBundledServer) return undefined
  return {
    ...layout,
    clientPrefix: framework.clientPrefixes[0] as string,
    isGuarded: framework.dependency === 'next' && !hasOnlyPages(dir),
    hasEnvPrefix: /^[^/\n]*\benvPrefix\b/m.test(configOf(dir, layout)?.text ?? ''),
  }
}

/** `src/env.client.ts` for `src/env.ts`. */
export function clientFileOf(file: string): string {
  const extension = extname(file)
  return `${file.slice(0, -extension.length)}.client${extension}`
}

/** How the server's module imports the client's. */
export const clientImportOf = (file: string): string => `./${basename(file, extname(file))}.client`

/** Asks for the plugin, unless the framework's config has it. */
export function warnOfPlugin(dir: string, { plugin }: Layout): EnvWarning[] {
  const config = configOf(dir, { plugin })
  if (!plugin || config?.text.includes(plugin.entry)) return []
  const file = config?.file ?? `${plugin.configFile}.ts`
  return [{ code: 'no-plugin', message: plugin.advice, file }]
}

export type { PluginOptions } from './plugins/host'
export { envkeel, envkeel as default, type VitePlugin } from './plugins/vite/plugin'

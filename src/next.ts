export type { PluginOptions } from './plugins/host'
export { withEnvkeel, withEnvkeel as default } from './plugins/next'

export * from './tools/api'
export * as default from './tools/api'

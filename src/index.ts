export * from './core/api'
export * as default from './core/api'

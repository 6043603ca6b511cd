export * from './files/api'
export * as default from './files/api'

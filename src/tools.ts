export * from './tools/api'

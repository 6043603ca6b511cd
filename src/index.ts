export * from './core/api'

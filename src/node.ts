export * from './files/api'

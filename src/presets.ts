export * from './core/presets/api'
export * as default from './core/presets/api'

import { namesInSource, readSource } from '../core/source/read'
import { rawText } from '../core/spec/raw-text'

/** Copies a source into `process.env`, for code that reads it directly. `undefined` is skipped. */
export function populateEnv(source: object): void {
  if (typeof source !== 'object' || !source) {
    throw new TypeError('populateEnv takes a source, such as what loadEnv() returns')
  }
  for (const name of namesInSource(source)) {
    const value = readSource(source, name)
    if (value !== undefined) process.env[name] = rawText(value)
  }
}

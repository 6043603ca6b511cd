import type { EnvWarning } from '../spec/options'
import { place } from '../text/place'
import { printable } from '../text/printable'

/** A warning as one line. */
export const formatWarning = (warning: EnvWarning): string =>
  printable((warning.file ? `${place(warning)}: ` : '') + warning.message)

/** The default `onWarning`. */
export const printWarning = (warning: EnvWarning): void =>
  console.warn(`envkeel: ${formatWarning(warning)}`)

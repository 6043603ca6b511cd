import { isSecretName } from '../core/secrets/names'
import { printWarning } from '../core/wording/terminal'
import { expandAs } from './conventions/expand-as'
import { conventionIn } from './conventions/table'
import { expandAll } from './expand'
import { checkLoadOptions, type LoadContext, type LoadEnvOptions } from './load-options'
import { stackLayers } from './stack'
import { mayHaveSwallowedSecret } from './swallowed'

/** `loadEnv`, with the knobs that only this package turns. */
export function loadInContext(
  options: LoadEnvOptions,
  context: LoadContext,
): Record<string, string> {
  checkLoadOptions(options)
  const { onWarning = printWarning, convention = 'default', expand } = options
  const { isSecretBySpec, handsFilesOver } = context
  const tool = conventionIn(context.packageDir ?? options.dir ?? '.', convention)
  const layers = stackLayers(tool, options, context)

  const isSecret = (name: string, value?: string) =>
    isSecretBySpec?.(name, value) || isSecretName(name, value)
  for (const definition of layers.winners.values()) {
    const { name, value, line } = definition
    const hasSwallowed = line !== undefined && mayHaveSwallowedSecret(value, isSecret)
    if (hasSwallowed || isSecretBySpec?.(name, value)) definition.secret = true
  }
  try {
    if (expand !== false) expandAs(tool, layers, { isSecret, handsFilesOver })
    expandAll(layers.winners, layers.warnings, isSecret)
  } finally {
    for (const warning of layers.warnings) onWarning(warning)
  }
  return layers.toSource()
}

/**
 * Reads `.env`, `.env.local`, `.env.{profile}`, `.env.{profile}.local`, `files` and the process into
 * one source for `cleanEnv`. The later wins. `process.env` is left alone.
 */
export const loadEnv = (options: LoadEnvOptions = {}): Record<string, string> =>
  loadInContext(options, {})

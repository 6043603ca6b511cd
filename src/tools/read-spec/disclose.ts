import { attachProvenance } from '../../core/middleware/attach-provenance'
import { clientNamesOf } from '../../core/resolve/client'
import { type Resolution, variablesIn } from '../../core/resolve/outcome'
import { leavesOf } from '../../core/secrets/leaves'
import { secretsToRedact } from '../../core/secrets/redact'
import { definitionsOf } from '../../core/source/origins'
import { namesInSource } from '../../core/source/read'
import { rawText } from '../../core/spec/raw-text'
import { defaultsOf } from './describe'
import type { Disclosure, Setting } from './types'

/** Every value of a source that `loadEnv` made, those that lost to another too. */
export function settingsIn(source: unknown): Setting[] {
  return namesInSource(source).flatMap((name) =>
    definitionsOf(source, name).map(({ value, file, secret }) => {
      return { name, value: rawText(value), file, secret }
    }),
  )
}

function defaultTextsOf({ keys }: Resolution): string[] {
  const defaults = variablesIn(keys).flatMap(({ plan }) => defaultsOf(plan.spec))
  return leavesOf(defaults.map(({ value }) => value))
}

/** What a tool must know to find the secrets of some validations in a text. */
export const disclose = (resolutions: Resolution[]): Disclosure => ({
  settings: resolutions.flatMap(({ source }) => settingsIn(source)),
  secrets: resolutions.flatMap((one) => secretsToRedact(attachProvenance(one.values, one))),
  defaults: resolutions.flatMap(defaultTextsOf),
  clientNames: resolutions.flatMap(({ keys, options }) =>
    variablesIn(keys).flatMap(({ plan }) => clientNamesOf(plan, options)),
  ),
})

// The public values as a script, so that one build can serve every environment.
import { clientNamesOf, hasGuard } from './resolve/client'
import { type Resolution, variablesIn } from './resolve/outcome'
import { provenanceOf } from './secrets/provenance'
import { readSource } from './source/read'
import { rawText } from './spec/raw-text'

/** What could end a script element, or be garbled in a file that is served without its charset. */
const UNSAFE_IN_HTML = /[<>&\x7f-\uffff]/g

const escaped = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`

/** What the source of a validation has under the names that a browser may read. */
export function publicValuesOf({ keys, options, source }: Resolution): Record<string, string> {
  const entries = variablesIn(keys).flatMap(({ plan, reading }) =>
    clientNamesOf(plan, options).flatMap((name) => {
      // The server may have read the variable under another of its names.
      const raw = name === reading.name ? reading.raw : readSource(source, name)
      return raw === undefined ? [] : [[name, rawText(raw)]]
    }),
  )
  return Object.fromEntries(entries)
}

/** How every such script starts. */
export const SCRIPT_START = 'globalThis.__ENV__ = '

/** The script that gives a page these values. */
export const scriptFor = (values: Record<string, string>): string =>
  `${SCRIPT_START}${JSON.stringify(values).replace(UNSAFE_IN_HTML, escaped)};`

/**
 * A script that sets `globalThis.__ENV__` to the raw values of an env's client and shared variables,
 * and no others. It is safe between `<script>` tags, which it does not include.
 */
export function publicEnvScript(env: object): string {
  const resolution = provenanceOf(env)?.resolution
  if (!resolution) {
    throw new TypeError('publicEnvScript takes what cleanEnv returned, not a copy of it')
  }
  if (!hasGuard(resolution.options)) {
    throw new TypeError('publicEnvScript needs an env that was made with clientPrefix or shared')
  }
  return scriptFor(publicValuesOf(resolution))
}

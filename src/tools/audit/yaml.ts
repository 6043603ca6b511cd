// What a YAML file, such as a Compose file or a workflow, gives to variables.
import { splitLines } from '../text/lines'
import type { Entry } from './types'

/** Gives the settings in a YAML file's text, with their values as they are written. */
export type YamlReader = (text: string, file: string) => Entry[]

/** A list's item in Compose, or a word of a command. */
const ASSIGNMENT = /(?:^|\s)(?<name>[A-Za-z_]\w*)=(?<value>\S*)/g
/** Render, Kubernetes and Cloud Run have the name under one of these keys. */
const KEYS_OF_NAMES = ['key', 'name']

/** Loads the YAML library. A file that is not valid YAML gives what can be read of it. */
export async function loadYamlReader(): Promise<YamlReader> {
  const { isScalar, LineCounter, parseAllDocuments, visit } = await import('yaml')
  return (text, file) => {
    const lineCounter = new LineCounter()
    const entries: Entry[] = []
    function add(name: unknown, value: unknown, [offset = 0]: number[] = []) {
      entries.push({
        name: String(name),
        value: String(value),
        file,
        line: lineCounter.linePos(offset).line,
      })
    }
    // With the failsafe schema every scalar is text, as every variable is.
    for (const document of parseAllDocuments(splitLines(text).join('\n'), {
      lineCounter,
      schema: 'failsafe',
      uniqueKeys: false,
    })) {
      visit(document, {
        Pair(_, { key, value }) {
          if (!isScalar(key) || !value) return
          const written = isScalar(value) ? value.value : value
          if (written === '' || written === null) return
          if (KEYS_OF_NAMES.includes(String(key.value))) add(written, '', key.range ?? [])
          else add(key.value, isScalar(value) ? written : '', key.range ?? [])
        },
        Scalar(_, { value, range }) {
          for (const { groups } of String(value).matchAll(ASSIGNMENT))
            add(groups?.name, groups?.value, range ?? [])
        },
      })
    }
    return entries
  }
}

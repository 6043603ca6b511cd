// The version of an env module that a bundled server gets.
import type { Node } from '@babel/types'
import { editModule, type ModuleEditor } from '../init/module-editor'
import { literalCode } from '../init/write-code'
import { initializerOf } from '../scan/meaning'
import {
  type Delivery,
  type EnvModule,
  pairCalls,
  sourceWithNodeEnv,
  type ViewedCall,
} from './calls'

const MERGE = '__envkeelMerge'
const PROCESS = 'globalThis.process?.env'
/** It has the build's values, and a `BASE_URL` of Vite's own. The flags that code tests stay. */
const IMPORT_META_ENV = /\bimport\.meta\.env\b(?!\??\.(SSR|DEV|PROD|MODE)\b)/g

/** The layers of a call's source, the weakest first. The public values are those that browsers get. */
function layersFor(
  { view }: ViewedCall,
  own: string,
  { isAtRunTime, builtIns }: Delivery,
): string[] {
  if (isAtRunTime) return [literalCode(builtIns), own, PROCESS]
  const unset = view.keys.flatMap(({ clientNames }) => clientNames.map((name) => [name, undefined]))
  const withoutPublic = `{ ...${PROCESS}, ...${literalCode(Object.fromEntries(unset))} }`
  return [literalCode(builtIns), withoutPublic, own, literalCode(view.rawValues)]
}

/** The code of a source, or of the constant that it names, with nothing in place of `import.meta.env`. */
function withoutImportMeta(source: Node, { scope }: ViewedCall, editor: ModuleEditor): string {
  const written = editor.codeOf(initializerOf(source, scope))
  const without = written.replace(IMPORT_META_ENV, 'Object()')
  return without === written ? editor.codeOf(source) : without
}

/**
 * Adds the process to each call's source, since `import.meta.env` has none of the server's variables.
 * The import comes last, to keep the lines' numbers. `library` is the name under which this package is installed.
 */
export async function serverModule(
  { text, file, views }: EnvModule,
  delivery: Delivery,
  library: string,
): Promise<string> {
  const editor = await editModule(text, file)
  for (const call of pairCalls(editor, views)) {
    const [source] = call.node.arguments
    if (!source || call.name === 'watchEnv') continue
    const code = withoutImportMeta(source, call, editor)
    const isLazy = call.name === 'lazyEnv'
    const layers = layersFor(call, isLazy ? `(${code})()` : code, delivery)
    const merged = `${MERGE}(${sourceWithNodeEnv(layers, call.view, delivery).join(', ')})`
    editor.replace(source, isLazy ? `() => ${merged}` : merged)
  }
  return `${editor.toString()}\nimport { mergeSources as ${MERGE} } from '${library}'\n`
}

import { join, resolve } from 'node:path'
import { isFile } from '../../project/files'
import { aliasesOf } from '../../project/tsconfig'
import { Texts } from '../../tree/texts'

/** The config whose paths jiti would miss: it follows neither `references` nor a jsconfig.json. */
function missedConfig(dir: string, texts: Texts): string | undefined {
  if (!isFile(join(dir, 'tsconfig.json'))) return 'jsconfig.json'
  const text = texts.textOf('tsconfig.json')
  return text.includes('"references"') && !text.includes('"paths"') ? 'tsconfig.json' : undefined
}

/** The aliases of a project that jiti does not find by itself. */
export function furtherAliases(dir: string): Record<string, string> {
  const texts = new Texts(dir)
  const config = missedConfig(dir, texts)
  const folderOf = (pattern: string) => pattern.replace(/\/?\*$/, '')
  const entries = (config ? aliasesOf(texts, config) : []).flatMap(
    ({ pattern, targets: [target] }) =>
      target && pattern !== '*' ? [[folderOf(pattern), resolve(dir, folderOf(target))]] : [],
  )
  // SvelteKit's alias stands in a tsconfig that a fresh clone lacks.
  return { $lib: resolve(dir, 'src/lib'), ...Object.fromEntries(entries) }
}

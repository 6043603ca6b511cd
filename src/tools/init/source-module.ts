import { collectSites, type Site } from '../scan/sites'
import { parseFile } from '../scan/syntax'
import type { Texts } from '../tree/texts'

/** One of the project's source files, parsed. */
export interface SourceModule {
  file: string
  text: string
  sites: Site[]
}

/** Parses a file again in which the scan has found something. */
export async function readModule(texts: Texts, file: string): Promise<SourceModule> {
  const source = texts.sourceOf(file)
  const text = source.kind === 'text' ? source.text : ''
  return { file, text, sites: collectSites(...(await parseFile(text, file))) }
}

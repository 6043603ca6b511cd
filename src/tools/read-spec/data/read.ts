import { resolve } from 'node:path'
import { isFile, readJson, readText } from '../../project/files'
import type { Drafted } from './draft'
import { readJsonForm } from './json-form'
import { readLineForm } from './line-form'
import { isVarlockSchema, refuseVarlock } from './varlock'

/** Whether a spec's file is code, as opposed to one of the data forms. */
export const isModule = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file)

/** The form of a spec, which the name of its file tells. */
export function formOf(file: string): 'module' | 'json' | 'lines' {
  if (isModule(file)) return 'module'
  return /\.json$/i.test(file) ? 'json' : 'lines'
}

/** The text of a spec's file, if it is a schema of varlock's. */
export function varlockSchemaIn(dir: string, spec: unknown): string | undefined {
  const mayBe = typeof spec === 'string' && formOf(spec) === 'lines' && isFile(resolve(dir, spec))
  const text = mayBe ? readText(resolve(dir, spec), spec) : ''
  return isVarlockSchema(text) ? text : undefined
}

/** The variables of a data spec, whose form its name tells. */
export function readDataSpec(dir: string, file: string): Drafted {
  if (formOf(file) === 'json') {
    return { drafts: readJsonForm(readJson(resolve(dir, file), file), file), warnings: [] }
  }
  const text = readText(resolve(dir, file), file)
  refuseVarlock(text, file)
  return readLineForm(text, file)
}

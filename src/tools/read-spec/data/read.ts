import { resolve } from 'node:path'
import { readJson, readText } from '../../project/files'
import type { Draft } from './draft'
import { readJsonForm } from './json-form'
import { readLineForm } from './line-form'

/** Whether a spec's file is code, as opposed to one of the data forms. */
export const isModule = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file)

/** The variables of a data spec, whose form its name tells. */
export const readDataSpec = (dir: string, file: string): Draft[] =>
  file.endsWith('.json')
    ? readJsonForm(readJson(resolve(dir, file), file), file)
    : readLineForm(readText(resolve(dir, file), file), file)

import { posix } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { decode } from '../../files/decode'
import { EnvFileError } from '../../files/error'
import { readAssignments } from '../../files/parse'
import type { Assignment } from '../../files/tokenize'
import { assignmentsIn } from '../project/assignments'
import type { Settings } from '../project/settings'
import { isTemplateName } from '../tree/env-names'
import { isTestPath } from '../tree/paths'
import type { Texts } from '../tree/texts'
import type { ListedEnvFile } from '../tree/tree'
import type { Entry, EnvFile } from './types'

/** An `EnvFileError` as the warning that the `syntax` rule reports. Any other error is thrown on. */
export function asWarning(error: unknown): EnvWarning {
  if (!(error instanceof EnvFileError)) throw error
  const { file, line, message } = error
  const withoutPlace = message.slice(message.indexOf(': ') + ': '.length)
  return { code: 'unreadable', message: withoutPlace, file, line }
}

/** What git's index holds is searched for credentials even if it is not all valid text. */
function stagedText(bytes: Buffer, encoding: string | undefined): string {
  try {
    return decode(bytes, { encoding })
  } catch {
    return bytes.toString().replaceAll('\0', '')
  }
}

/** Reads an env file for the audit. One that cannot be read has a warning and no entries. */
export function readEnvFile(
  texts: Texts,
  { file, git, staged, isAlias = false }: ListedEnvFile,
  { encoding, sections }: Settings,
): EnvFile {
  const base = posix.basename(file)
  const hasTestValues = isTestPath(file) || /[._-](test(ing)?|e2e|mock)([._-]|$)/.test(base)
  const isForTests = hasTestValues || /[._-]ci([._-]|$)/.test(base)
  const envFile: EnvFile = {
    file,
    base,
    isTemplate: isTemplateName(base),
    isForTests,
    hasTestValues,
    isForDevelopment: isForTests || /[._-]dev(elopment)?([._-]|$)/.test(base),
    isAlias,
    git,
    text: '',
    entries: [],
    disabled: [],
    staged: [],
    warnings: [],
  }
  const listedIn = (text: string) => [...assignmentsIn(text, sections).values()]
  const toEntry = ({ name, value, line }: Assignment): Entry => ({ name, value, file, line })
  try {
    envFile.text = decode(texts.bytesOf(file), { file, encoding })
    envFile.warnings = readAssignments(envFile.text, { file, sections }).warnings
    const listed = listedIn(envFile.text)
    envFile.entries = listed.filter(({ isActive }) => isActive).map(toEntry)
    envFile.disabled = listed.filter(({ isActive }) => !isActive).map(toEntry)
  } catch (error) {
    envFile.warnings = [asWarning(error)]
  }
  const inIndex = staged ? stagedText(staged, encoding) : envFile.text
  if (inIndex !== envFile.text) envFile.staged = listedIn(inIndex).map(toEntry)
  return envFile
}

import { join, posix } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvFileError } from '../../files/error'
import { readAssignments } from '../../files/parse'
import type { Assignment } from '../../files/tokenize'
import { assignmentsIn } from '../project/assignments'
import { isFile, readText } from '../project/files'
import { git } from '../project/git'
import type { Settings } from '../project/settings'
import { isTestPath } from '../tree/paths'
import { isEnvFileName } from '../tree/walk'
import type { Entry, EnvFile } from './types'

/** How git sees the env files below a directory. */
interface GitView {
  tracked: string[]
  stateOf(file: string): EnvFile['git']
}

/** Asks git, once, which env files it tracks and how it sees any other. */
export function askGit(root: string): GitView {
  const list = (...flags: string[]) =>
    git(root, 'ls-files', '-z', ...flags, '--', '*env*', '*.dev.vars*')?.split('\0')
  const cached = list('--cached')
  if (!cached) return { tracked: [], stateOf: () => 'outside' }
  const inIndex = new Set(cached)
  const untracked = new Set(list('--others', '--exclude-standard'))
  const mayHoldVariables = (file: string) =>
    isEnvFileName(posix.basename(file)) || file.endsWith('.envrc')
  return {
    tracked: cached.filter(mayHoldVariables),
    stateOf(file) {
      if (inIndex.has(file)) return 'tracked'
      return untracked.has(file) ? 'untracked' : 'ignored'
    },
  }
}

/** An `EnvFileError` as the warning that the `syntax` rule reports. Any other error is thrown on. */
export function asWarning(error: unknown): EnvWarning {
  if (!(error instanceof EnvFileError)) throw error
  const { file, line, message } = error
  const withoutPlace = message.slice(message.indexOf(': ') + ': '.length)
  return { code: 'unreadable', message: withoutPlace, file, line }
}

/** Whether a file's name says that it is a template. */
const isTemplateName = (base: string): boolean =>
  /(^|[.-])(example|sample|template|dist|tpl|tmpl)(\.|$)/.test(base)

/** Reads an env file for the audit. One that cannot be read has a warning and no entries. */
export function readEnvFile(
  root: string,
  file: string,
  state: EnvFile['git'],
  { encoding, sections }: Settings,
): EnvFile {
  const base = posix.basename(file)
  const isForTests = isTestPath(file) || /\.test(ing)?(\.|$)/.test(base)
  const envFile: EnvFile = {
    file,
    base,
    isTemplate: isTemplateName(base),
    isForTests,
    isForDevelopment: isForTests || /\.dev(elopment)?$/.test(base),
    git: state,
    entries: [],
    disabled: [],
    staged: [],
    warnings: [],
  }
  const listedIn = (text: string) => [...assignmentsIn(text, sections).values()]
  const toEntry = ({ name, value, line }: Assignment): Entry => ({ name, value, file, line })
  try {
    // A file may be in git's index and no longer on disk.
    const path = join(root, file)
    const text = isFile(path) ? readText(path, file, encoding) : ''
    envFile.warnings = readAssignments(text, { file, sections }).warnings
    const listed = listedIn(text)
    envFile.entries = listed.filter(({ isActive }) => isActive).map(toEntry)
    envFile.disabled = listed.filter(({ isActive }) => !isActive).map(toEntry)
    const staged = state === 'tracked' ? git(root, 'show', `:./${file}`) : undefined
    if (staged && staged !== text) envFile.staged = listedIn(staged).map(toEntry)
  } catch (error) {
    envFile.warnings = [asWarning(error)]
  }
  return envFile
}

import { join, posix } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { EnvFileError } from '../../files/error'
import { readAssignments } from '../../files/parse'
import { assignmentsIn } from '../project/assignments'
import { isFile, readText } from '../project/files'
import { git } from '../project/git'
import type { Settings } from '../project/settings'
import { isEnvFileName } from '../scan/walk'
import { isTestPath } from './known-names'
import type { Entry, EnvFile } from './types'

/** Asks git, once, which env files it tracks and how it sees any other. */
export function askGit(root: string): { tracked: string[]; stateOf(file: string): EnvFile['git'] } {
  const list = (...flags: string[]) =>
    git(root, 'ls-files', '-z', ...flags, '--', '*env*', '*.dev.vars*')?.split('\0')
  const cached = list('--cached')
  if (!cached) return { tracked: [], stateOf: () => 'outside' }
  const untracked = new Set(list('--others', '--exclude-standard'))
  const known = new Set(cached)
  return {
    tracked: cached.filter(
      (file) => isEnvFileName(posix.basename(file)) || file.endsWith('.envrc'),
    ),
    stateOf: (file) =>
      known.has(file) ? 'tracked' : untracked.has(file) ? 'untracked' : 'ignored',
  }
}

/** An `EnvFileError` as the warning that the `syntax` rule reports. Any other error is thrown on. */
export function asWarning(error: unknown): EnvWarning {
  if (!(error instanceof EnvFileError)) throw error
  const { file, line } = error
  return {
    code: 'unreadable',
    message: error.message.slice(error.message.indexOf(': ') + 2),
    file,
    line,
  }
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
  const envFile: EnvFile = {
    file,
    base,
    isTemplate: isTemplateName(base),
    isForTests: isTestPath(file) || /\.test(ing)?(\.|$)/.test(base),
    git: state,
    entries: [],
    disabled: [],
    staged: [],
    warnings: [],
  }
  const entriesOf = (text: string) =>
    [...assignmentsIn(text, sections).values()].map(({ name, value, line, isActive }) => ({
      entry: { name, value, file, line } satisfies Entry,
      isActive,
    }))
  try {
    // A file may be in git's index and no longer on disk.
    const text = isFile(join(root, file)) ? readText(join(root, file), file, encoding) : ''
    envFile.warnings = readAssignments(text, { file, sections }).warnings
    for (const { entry, isActive } of entriesOf(text))
      (isActive ? envFile.entries : envFile.disabled).push(entry)
    const staged = state === 'tracked' ? git(root, 'show', `:./${file}`) : undefined
    if (staged && staged !== text) envFile.staged = entriesOf(staged).map(({ entry }) => entry)
  } catch (error) {
    envFile.warnings = [asWarning(error)]
  }
  return envFile
}

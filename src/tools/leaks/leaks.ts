import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { formatWarning } from '../../core/wording/report'
import { EnvToolError } from '../project/error'
import { statOf } from '../project/files'
import { openProject, type ToolOptions } from '../project/project'
import { isEnvFileName } from '../tree/env-names'
import { BUILD_FOLDERS, browserFolders, staysOnServer } from './build-output'
import type { Leak } from './leak'
import { filesOnDisk } from './on-disk'
import { searchAll } from './search-all'
import { stagedFiles } from './staged'
import { gatherValues } from './values'
import { selectWanted } from './wanted'

/** The options of `leaks`. */
export interface LeaksOptions extends ToolOptions {
  /** The files and directories to search. By default, the build output that browsers get. */
  paths?: readonly string[] | undefined
  /** Searches git's index: all of it, or what it has at `paths`. */
  staged?: boolean | undefined
  /** Passes if there is no secret to look for, which is otherwise an error. */
  ifAny?: boolean | undefined
}

/** What `leaks` found. */
export interface LeaksResult {
  /** Whether there is no leak. */
  ok: boolean
  leaks: Leak[]
  /** The variables whose values were looked for. */
  names: string[]
  /** How many files were searched. */
  fileCount: number
  warnings: EnvWarning[]
}

const NO_SECRETS =
  'There is no secret value to look for. Run this where the real values are set, or name their file with -e'

/** A search of `.` leaves out the env files at the top, where the values belong, and what is not the project's. */
const isLeftOutOfProject = (file: string) =>
  isEnvFileName(file) || file === 'node_modules' || /(^|\/)\.git$/.test(file)

function contentsFor(dir: string, { paths = [], staged }: LeaksOptions) {
  if (!Array.isArray(paths)) throw new EnvToolError('paths must be an array of paths')
  if (staged) return stagedFiles(dir, paths)
  const absent = paths.find((path) => !statOf(resolve(dir, path)))
  if (absent !== undefined) throw new EnvToolError(`${absent}: There is no such file or directory`)
  if (paths.length > 0) return filesOnDisk(dir, paths, isLeftOutOfProject)

  const folders = browserFolders(dir)
  if (folders.length > 0) return filesOnDisk(dir, folders, staysOnServer)
  const looked = BUILD_FOLDERS.join(', ')
  throw new EnvToolError(`There is no build output in ${looked}. Build first, or name the paths`)
}

/**
 * Looks for the real values of secrets in build output, or in git's index. It rejects where it found
 * none but could not look properly: no value, no file, or a file that cannot be read.
 */
export async function leaks(options: LeaksOptions = {}): Promise<LeaksResult> {
  const project = openProject(options)
  const values = await gatherValues(project, options)
  const { wanted, hasOwn, warnings: passedOver } = selectWanted(values)
  const names = [...new Set(wanted.map(({ name }) => name))]
  const warnings = [...values.warnings, ...passedOver]
  const noSecrets = new EnvToolError([NO_SECRETS, ...passedOver.map(formatWarning)].join('. '))
  if (wanted.length === 0) {
    if (!options.ifAny) throw noSecrets
    return { ok: true, leaks: [], names, fileCount: 0, warnings }
  }

  const { unread, ...found } = await searchAll(contentsFor(project.dir, options), wanted)
  const gaps = [...values.gaps, ...unread]
  if (found.leaks.length > 0)
    return { ok: false, ...found, names, warnings: [...warnings, ...gaps] }
  if (gaps.length > 0) {
    const causes = gaps.map(formatWarning).join('; ')
    throw new EnvToolError(`No leak was found, but the search is not complete. ${causes}`)
  }
  if (!hasOwn && !options.ifAny) throw noSecrets
  if (found.fileCount === 0 && !options.staged) throw new EnvToolError('There is no file to search')
  return { ok: true, ...found, names, warnings }
}

// A directory's files as git lists them, so that every source of ignore rules counts.
import { join, posix } from 'node:path'
import { askGit, type GitCall } from '../project/git'
import { isEnvFileName } from './env-names'
import { type Listed, NEVER_SCANNED } from './listing'

/** The files of one repository, as paths from the directory that was asked about. */
export interface GitFiles {
  found: Listed[]
  submodules: string[]
  /** The other repositories that stand inside it. */
  nested: string[]
  /** What git remarked on, such as a directory that it could not open. */
  remarks: string[]
}

/** A line of `ls-files -t --stage`. A file that is not in the index has only its tag. */
const ENTRY = /^(?<tag>\S) (?:(?<=[^?] )(?<mode>\d+) (?<id>\w+) \d\t)?(?<file>.*)$/s
const TAGS = { untracked: '?', deleted: 'R', leftOut: 'S' }
const MODES = { link: '120000', submodule: '160000' }

/** A repository's config may name a program that watches its files, and a listing runs nothing. */
const LIST = ['-c', 'core.fsmonitor=false', 'ls-files', '-z', '--exclude-standard']
const SKIPPED = [...NEVER_SCANNED].map((name) => `--exclude=${name}`)

/** Whether a file is worth a look for credentials. */
export const mayHoldVariables = (file: string): boolean =>
  isEnvFileName(posix.basename(file)) || file.endsWith('.envrc')

class GitFailure extends Error {}

function run(call: GitCall, ...args: string[]) {
  const answer = askGit(call, ...args)
  if (!answer.ok) throw new GitFailure(answer.said)
  return answer
}

const pathsIn = (output: Buffer) => output.toString().split('\0').filter(Boolean)

/** The contents of some of git's objects, from one process. One that a partial clone lacks has none. */
function readObjects(call: GitCall, ids: string[]): (Buffer | undefined)[] {
  if (ids.length === 0) return []
  const { output } = run({ ...call, input: `${ids.join('\n')}\n` }, 'cat-file', '--batch')
  let at = 0
  return ids.map(() => {
    const endOfHeader = output.indexOf('\n', at)
    const [, , size] = output.toString('latin1', at, endOfHeader).split(' ')
    at = endOfHeader + 1
    if (size === undefined) return undefined
    const content = output.subarray(at, at + Number(size))
    at += content.length + 1
    return content
  })
}

function listUnignored(call: GitCall): GitFiles {
  const kinds = ['-t', '--stage', '--cached', '--deleted', '--others']
  const { output, said } = run(call, ...LIST, ...SKIPPED, ...kinds)
  const byFile = new Map<string, Listed>()
  const objects = new Map<string, string>()
  const submodules = new Set<string>()
  const nested: string[] = []
  for (const line of pathsIn(output)) {
    const { tag, mode, id, file = '' } = ENTRY.exec(line)?.groups ?? {}
    if (mode === MODES.submodule) submodules.add(`${file}/`)
    else if (file.endsWith('/')) nested.push(file)
    else if (tag === TAGS.untracked) byFile.set(file, { file, git: 'untracked', isDoubtful: true })
    else {
      const isDoubtful = mode === MODES.link || tag === TAGS.leftOut
      // A deleted file comes twice, and the second line is the one that says so.
      byFile.set(file, { file, git: 'tracked', isDoubtful, isDeleted: tag === TAGS.deleted })
      if (id && mode !== MODES.link && mayHoldVariables(file)) objects.set(file, id)
    }
  }
  const contents = readObjects(call, [...objects.values()])
  const staged = new Map([...objects.keys()].map((file, index) => [file, contents[index]]))
  return {
    found: [...byFile.values()].map((one) => ({ ...one, staged: staged.get(one.file) })),
    submodules: [...submodules],
    nested,
    remarks: said.split('\n').filter(Boolean),
  }
}

/** A directory that is ignored as a whole is not entered. */
function listIgnoredEnvFiles(call: GitCall): Listed[] {
  const { output } = run(call, ...LIST, ...SKIPPED, '--others', '--ignored', '--directory')
  return pathsIn(output)
    .filter((file) => !file.endsWith('/') && isEnvFileName(posix.basename(file)))
    .map((file) => ({ file, git: 'ignored', isDoubtful: true }))
}

/** Whether the repository around `dir` has nothing to do with it: it ignores all of it, and tracks none. */
function isDisowned(call: GitCall): boolean {
  return askGit(call, 'check-ignore', '--quiet', '.').ok
}

/** The files at and below `prefix`, or why git cannot list them. */
export function filesByGit(
  root: string,
  prefix: string,
): GitFiles | { failure: string } | 'disowned' {
  const call = { dir: join(root, prefix), isNested: prefix !== '' }
  try {
    const files = listUnignored(call)
    if (files.found.length === 0 && isDisowned(call)) return 'disowned'
    return { ...files, found: [...files.found, ...listIgnoredEnvFiles(call)] }
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error
    return { failure: error.message }
  }
}

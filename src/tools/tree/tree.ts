import { realpathSync } from 'node:fs'
import { join, posix, resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { compareText } from '../collections'
import { isFile, shortPath } from '../project/files'
import { isRepositoryTop, repositoryTopOf } from '../project/git'
import { filesByGit, mayHoldVariables } from './ask-git'
import { isEnvFileName } from './env-names'
import { type GitState, type Listed, type Listing, NEVER_SCANNED } from './listing'
import { patternsOf, walk } from './walk'

/** An env file, and how git sees it. */
export interface ListedEnvFile extends Pick<Listed, 'file' | 'git' | 'staged'> {
  /** It is a link to another of the project's env files, whose lines are judged there. */
  isAlias?: boolean
}

/** The files of a project, as paths from its directory. */
export interface Tree extends Pick<Listing, 'root' | 'submodules' | 'gitFailure'> {
  files: string[]
  /** Env files, also those that are ignored. */
  envFiles: ListedEnvFile[]
  /** Those that git tracks, but that no program here loads: deleted, in a tool's directory, or an `.envrc`. */
  strayFiles: ListedEnvFile[]
  warnings: EnvWarning[]
}

/** Adds the files of the repository in or around `prefix`, and returns the repositories inside it. */
function addRepository(listing: Listing, prefix: string): string[] {
  const answer = filesByGit(listing.root, prefix)
  if (answer === 'disowned') return walk(listing, prefix)
  if ('failure' in answer) {
    listing.gitFailure ??= answer.failure
    return walk(listing, prefix)
  }
  for (const one of answer.found) listing.found.push({ ...one, file: prefix + one.file })
  for (const remark of answer.remarks) {
    listing.warnings.push({ code: 'unreadable', message: `git says: ${remark}` })
  }
  const submodules = answer.submodules.map((dir) => prefix + dir)
  listing.submodules.push(...submodules)
  const inner = [...submodules, ...answer.nested.map((dir) => prefix + dir)]
  return inner.filter((dir) => isRepositoryTop(join(listing.root, dir)))
}

function listAll(root: string, isLeftOut: (path: string) => boolean): Listing {
  const listing: Listing = { root, found: [], submodules: [], warnings: [] }
  const repositories = repositoryTopOf(root) ? addRepository(listing, '') : walk(listing, '')
  // The loop also visits what it adds.
  for (const prefix of repositories) {
    if (!isLeftOut(prefix)) repositories.push(...addRepository(listing, prefix))
  }
  return listing
}

/** A directory's files come where its name stands among its neighbours. */
function inOrderOfPaths(found: Listed[]): Listed[] {
  const keyed = found.map((one) => ({ key: one.file.replaceAll('/', '\0'), one }))
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ one }) => one)
}

/** Makes the test for a file in a tool's directory, or in a Python environment. */
function foreignPathsIn(found: Listed[]): (file: string) => boolean {
  const marker = '/pyvenv.cfg'
  const environments = found
    .filter(({ file }) => file.endsWith(marker))
    .map(({ file }) => `${posix.dirname(file)}/`)
  return (file) =>
    file.split('/').some((name) => NEVER_SCANNED.has(name)) ||
    environments.some((dir) => file.startsWith(dir))
}

/** Where a file leads from `root`, if it is a link. */
function targetOf(root: string, file: string): string | undefined {
  const target = shortPath(root, realpathSync(join(root, file)))
  return target === file ? undefined : target
}

/** Git holds only a link's path, so it is the target that is shared or not. */
function linkedEnvFile(file: string, own: GitState, target: Listed | undefined): ListedEnvFile {
  const git = target?.git ?? (own === 'outside' ? own : 'ignored')
  return { file, git, isAlias: target !== undefined && isEnvFileName(posix.basename(target.file)) }
}

/** Lists a project's files: by git inside a repository, and else from the disk. */
export function listFiles(dir: string, ignorePaths: string[] = []): Tree {
  const root = resolve(dir)
  const realRoot = realpathSync(root)
  const patterns = patternsOf(ignorePaths)
  const isLeftOut = (path: string) => ignorePaths.length > 0 && patterns.ignores(path)
  const { found, submodules, ...listing } = listAll(root, isLeftOut)
  const wanted = inOrderOfPaths(found.filter(({ file }) => !isLeftOut(file)))
  const known = new Map(found.map((one) => [one.file, one]))
  const isForeign = foreignPathsIn(wanted)

  const tree: Tree = {
    ...listing,
    submodules: submodules.filter((prefix) => !isLeftOut(prefix)),
    files: [],
    envFiles: [],
    strayFiles: [],
  }
  for (const { file, git, staged, isDeleted, isDoubtful } of wanted) {
    const isEnvFile = isEnvFileName(posix.basename(file))
    const needsLook = isDoubtful || isEnvFile
    const isThere = !isDeleted && !isForeign(file) && (!needsLook || isFile(join(root, file)))
    const linksTo = isThere && needsLook ? targetOf(realRoot, file) : undefined
    const target = linksTo === undefined ? undefined : known.get(linksTo)
    if (isThere && isEnvFile) {
      tree.envFiles.push(linksTo ? linkedEnvFile(file, git, target) : { file, git, staged })
    } else if (git === 'tracked' && mayHoldVariables(file)) {
      tree.strayFiles.push({ file, git, staged })
    }
    // A link to code that is listed under its own name would have every finding twice.
    if (isThere && !isEnvFile && !target) tree.files.push(file)
  }
  return tree
}

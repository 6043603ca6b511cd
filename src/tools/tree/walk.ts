// A directory's files where git cannot list them. It honours .gitignore all the same.
import { type Dirent, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { shortPath } from '../project/files'
import { isRepositoryTop, repositoryTopOf } from '../project/git'
import { isEnvFileName } from './env-names'
import { type Listing, NEVER_SCANNED } from './listing'

interface IgnoreRules {
  /** The directory that the patterns start from. */
  base: string
  patterns: Ignore
}

/** Patterns in the syntax of .gitignore. */
export const patternsOf = (lines: string | string[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(lines)

function rulesIn(dir: string): IgnoreRules[] {
  try {
    return [{ base: dir, patterns: patternsOf(readFileSync(join(dir, '.gitignore'), 'utf8')) }]
  } catch {
    return []
  }
}

/** The nearest rules that speak of a path decide. */
function isIgnored(rules: IgnoreRules[], path: string, isDirectory: boolean): boolean {
  for (const { base, patterns } of rules) {
    const { ignored, unignored } = patterns.test(shortPath(base, path) + (isDirectory ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

/** The rules from above `dir`, up to the top of its repository. They do not count if they ignore `dir` itself. */
function inheritedRules(dir: string): IgnoreRules[] {
  const top = repositoryTopOf(dir) ?? dir
  const rules: IgnoreRules[] = []
  for (let at = dir; at !== top; at = dirname(at)) rules.push(...rulesIn(dirname(at)))
  return isIgnored(rules, dir, true) ? [] : rules
}

/**
 * Adds the files below `start` to a listing, and returns the repositories that it came upon.
 * It follows no link to a directory.
 */
export function walk({ root, found, warnings }: Listing, start: string): string[] {
  const repositories: string[] = []

  function listDirectory(prefix: string): Dirent[] {
    try {
      return readdirSync(join(root, prefix), { withFileTypes: true })
    } catch (error) {
      const message = `The directory cannot be read (${(error as NodeJS.ErrnoException).code})`
      warnings.push({ code: 'unreadable', message, file: prefix || '.' })
      return []
    }
  }

  function visitDirectory(prefix: string, outerRules: IgnoreRules[]): void {
    const dir = join(root, prefix)
    const entries = listDirectory(prefix)
    const has = (wanted: string) => entries.some(({ name }) => name === wanted)
    if (prefix !== start && has('.git') && isRepositoryTop(dir)) {
      repositories.push(prefix)
      return
    }
    const rules = has('.gitignore') ? [...rulesIn(dir), ...outerRules] : outerRules
    for (const entry of entries.filter(({ name }) => !NEVER_SCANNED.has(name))) {
      const file = prefix + entry.name
      const isSkipped = isIgnored(rules, join(dir, entry.name), entry.isDirectory())
      if (entry.isDirectory()) {
        if (!isSkipped) visitDirectory(`${file}/`, rules)
      } else if (!isSkipped || isEnvFileName(entry.name)) {
        found.push({ file, git: 'outside', isDoubtful: !entry.isFile() })
      }
    }
  }

  visitDirectory(start, inheritedRules(join(root, start)))
  return repositories
}

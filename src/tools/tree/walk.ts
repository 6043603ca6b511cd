import { type Dirent, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { EnvWarning } from '../../core/spec/options'
import { compareText } from '../collections'
import { isFile, shortPath, statOf } from '../project/files'

/** Directories that hold other people's code or a tool's output, whatever .gitignore says. */
const NEVER_SCANNED = new Set([
  'node_modules',
  '.astro',
  '.cache',
  '.expo',
  '.git',
  '.netlify',
  '.next',
  '.nuxt',
  '.output',
  '.pnpm-store',
  '.svelte-kit',
  '.turbo',
  '.venv',
  '.vercel',
  '.wrangler',
  '.yarn',
])

const ENV_FILE_NAMES = [
  /^\.env([._-][\w.-]+)?$/,
  /^[\w.-]+\.env$/,
  /^env\.(example|sample|template)$/,
  /^\.dev\.vars(\.\w+)?$/,
]

/** The endings of files that are named like env files, but are in another format. */
const OTHER_FORMATS = [
  /\.(vault|keys|me|enc|gpg|age|sops)$/,
  /\.(schema|swp|md|json|ya?ml|toml)$/,
  /\.(sh|[cm]?[jt]sx?)$/,
]

interface IgnoreRules {
  /** The directory that the patterns start from. */
  base: string
  patterns: Ignore
}

/** The files of a project, as paths from its directory. */
export interface Tree {
  files: string[]
  /** Env files, also those that are ignored. */
  envFiles: string[]
  warnings: EnvWarning[]
}

const rulesFrom = (base: string, lines: string | string[]): IgnoreRules => ({
  base,
  patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines),
})

function rulesIn(dir: string): IgnoreRules[] {
  try {
    return [rulesFrom(dir, readFileSync(join(dir, '.gitignore'), 'utf8'))]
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
  const rules: IgnoreRules[] = []
  for (let at = dir; !existsSync(join(at, '.git')); at = dirname(at)) {
    if (at === dirname(at)) return []
    rules.push(...rulesIn(dirname(at)))
  }
  return isIgnored(rules, dir, true) ? [] : rules
}

/** Whether a file's name is that of an env file: `.env`, `.env.local`, `example.env`. */
export function isEnvFileName(name: string): boolean {
  const matches = (pattern: RegExp) => pattern.test(name)
  return ENV_FILE_NAMES.some(matches) && !OTHER_FORMATS.some(matches)
}

const isPythonEnvironment = (dir: string) => statOf(join(dir, 'pyvenv.cfg')) !== undefined

/** Lists a project's files. It honours .gitignore and `ignorePaths`, and follows no link to a directory. */
export function walk(root: string, ignorePaths: string[] = []): Tree {
  const tree: Tree = { files: [], envFiles: [], warnings: [] }
  const ownRules = ignorePaths.length > 0 ? [rulesFrom(root, ignorePaths)] : []

  function listDirectory(dir: string, prefix: string): Dirent[] {
    try {
      const entries = readdirSync(dir, { withFileTypes: true })
      return entries.sort((one, other) => compareText(one.name, other.name))
    } catch (error) {
      const message = `The directory cannot be read (${(error as NodeJS.ErrnoException).code})`
      tree.warnings.push({ code: 'unreadable', message, file: prefix || '.' })
      return []
    }
  }

  function visitDirectory(dir: string, prefix: string, outerRules: IgnoreRules[]): void {
    const entries = listDirectory(dir, prefix)
    const hasGitignore = entries.some(({ name }) => name === '.gitignore')
    const rules = hasGitignore ? [...rulesIn(dir), ...outerRules] : outerRules
    for (const entry of entries) {
      const path = join(dir, entry.name)
      const file = prefix + entry.name
      if (NEVER_SCANNED.has(entry.name) || isIgnored(ownRules, path, entry.isDirectory())) continue
      if (entry.isDirectory()) {
        const isSkipped = isIgnored(rules, path, true) || isPythonEnvironment(path)
        if (!isSkipped) visitDirectory(path, `${file}/`, rules)
      } else if (entry.isFile() || isFile(path)) {
        if (isEnvFileName(entry.name)) tree.envFiles.push(file)
        else if (!isIgnored(rules, path, false)) tree.files.push(file)
      }
    }
  }

  visitDirectory(root, '', inheritedRules(root))
  return tree
}

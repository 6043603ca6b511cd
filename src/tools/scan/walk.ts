import { type Dirent, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { EnvWarning } from '../../core/spec/options'
import { isFile, shortPath, statOf } from '../project/files'

/** Directories that hold other people's code or a tool's output, whatever .gitignore says. */
const NEVER =
  /^(node_modules|\.(git|yarn|pnpm-store|next|nuxt|output|svelte-kit|astro|expo|turbo|vercel|netlify|wrangler|cache|venv))$/

interface Rules {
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

const rulesFrom = (base: string, lines: string | string[]): Rules => ({
  base,
  patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines),
})

function rulesIn(dir: string): Rules[] {
  try {
    return [rulesFrom(dir, readFileSync(join(dir, '.gitignore'), 'utf8'))]
  } catch {
    return []
  }
}

/** The nearest rules that speak of a path decide. */
function isIgnored(rules: Rules[], path: string, isDirectory: boolean): boolean {
  for (const { base, patterns } of rules) {
    const { ignored, unignored } = patterns.test(shortPath(base, path) + (isDirectory ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

/** The rules from above `dir`, up to the top of its repository. They do not count if they ignore `dir` itself. */
function inheritedRules(dir: string): Rules[] {
  const rules: Rules[] = []
  for (let at = dir; !existsSync(join(at, '.git')); at = dirname(at)) {
    if (at === dirname(at)) return []
    rules.push(...rulesIn(dirname(at)))
  }
  return isIgnored(rules, dir, true) ? [] : rules
}

/** Whether a file's name is that of an env file: `.env`, `.env.local`, `example.env`. */
export const isEnvFileName = (name: string): boolean =>
  /^\.dev\.vars(\.\w+)?$|^\.env([._-][\w.-]+)?$|^[\w.-]+\.env$|^env\.(example|sample|template)$/.test(
    name,
  ) &&
  !/\.(schema|vault|keys|me|enc|gpg|age|sops|swp|md|json|ya?ml|toml|sh|[cm]?[jt]sx?)$/.test(name)

/** Lists a project's files. It honours .gitignore and `ignorePaths`, and follows no link to a directory. */
export function walk(root: string, ignorePaths: string[] = []): Tree {
  const tree: Tree = { files: [], envFiles: [], warnings: [] }
  const own = ignorePaths.length ? [rulesFrom(root, ignorePaths)] : []

  function visit(dir: string, prefix: string, outer: Rules[]): void {
    let entries: Dirent[]
    try {
      entries = readdirSync(dir, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
    } catch (error) {
      tree.warnings.push({
        code: 'unreadable',
        message: `The directory cannot be read (${(error as NodeJS.ErrnoException).code})`,
        file: prefix || '.',
      })
      return
    }
    const rules = entries.some(({ name }) => name === '.gitignore')
      ? [...rulesIn(dir), ...outer]
      : outer
    for (const entry of entries) {
      const path = join(dir, entry.name)
      const file = prefix + entry.name
      if (NEVER.test(entry.name) || isIgnored(own, path, entry.isDirectory())) continue
      if (entry.isDirectory()) {
        if (!isIgnored(rules, path, true) && !statOf(join(path, 'pyvenv.cfg')))
          visit(path, `${file}/`, rules)
      } else if (isEnvFileName(entry.name)) {
        if (isFile(path)) tree.envFiles.push(file)
      } else if ((entry.isFile() || isFile(path)) && !isIgnored(rules, path, false))
        tree.files.push(file)
    }
  }

  visit(root, '', inheritedRules(root))
  return tree
}

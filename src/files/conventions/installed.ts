import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

interface Manifest {
  version?: string
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

function manifestIn(dir: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8')) ?? {}
  } catch {
    return {}
  }
}

/** The version of the package that an import from `dir` would find. */
function installedVersion(name: string, dir: string): string | undefined {
  const { version } = manifestIn(join(dir, 'node_modules', name))
  return version ?? (dirname(dir) === dir ? undefined : installedVersion(name, dirname(dir)))
}

/** The least version that the project's package.json admits. */
function declaredVersion(name: string, dir: string): string | undefined {
  const { dependencies, devDependencies } = manifestIn(dir)
  return /\d[\d.]*/.exec(dependencies?.[name] ?? devDependencies?.[name] ?? '')?.[0]
}

/** Whether the project in `dir` has a package from before `version`. If nothing tells, it has not. */
export function hasOlder(name: string, version: string, dir: string): boolean {
  const found = installedVersion(name, resolve(dir)) ?? declaredVersion(name, dir) ?? version
  return found.localeCompare(version, 'en', { numeric: true }) < 0
}

// What git and the walk of a directory have in common.
import type { EnvWarning } from '../../core/spec/options'

/** How git sees a file. It is `outside` if it is in no repository. */
export type GitState = 'tracked' | 'untracked' | 'ignored' | 'outside'

/** A file that was found. Of those that are ignored, only env files are listed. */
export interface Listed {
  /** From the project's directory, with forward slashes. */
  file: string
  git: GitState
  /** Git's index has it, and the disk does not. */
  isDeleted?: boolean
  /** It may be a link, or gone, so the disk must be asked. */
  isDoubtful?: boolean
  /** What git's index holds for an env file. */
  staged?: Buffer | undefined
}

/** What has been found so far. */
export interface Listing {
  root: string
  found: Listed[]
  /** The directories of submodules, each with a final slash. */
  submodules: string[]
  /** Why git could not answer for a repository, whose files were then walked. */
  gitFailure?: string
  warnings: EnvWarning[]
}

/** Other people's code or a tool's output, whatever git says. */
export const NEVER_SCANNED = new Set([
  'node_modules',
  '.astro',
  '.cache',
  '.expo',
  '.git',
  '.netlify',
  '.next',
  '.nuxt',
  '.output',
  '.pnp.cjs',
  '.pnp.js',
  '.pnp.loader.mjs',
  '.pnpm-store',
  '.svelte-kit',
  '.turbo',
  '.venv',
  '.vercel',
  '.wrangler',
  '.yarn',
])

import { join } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import type { ConventionName } from '../../files/conventions/name'
import { CONVENTIONS } from '../../files/conventions/table'
import { loadInContext } from '../../files/load'
import { defaultFiles } from '../../files/stack'
import { uniqueBy } from '../collections'
import type { Codebase } from '../tree/codebase'
import { asWarning } from './env-files'
import type { AuditedPackage } from './packages'
import type { EnvFile, Profile } from './types'

/** `.env.staging` or `.env.staging.local`, but not `.env.local`. */
const FILE_OF_PROFILE = /^\.env\.(?!local$)(?<profile>[\w-]+)(\.local)?$/

/** The lists of files that a package is run with: the one asked for, or one for each profile that has a file. */
export function chainsOf(
  { prefix, envFiles, convention }: AuditedPackage,
  asked: string | undefined,
): EnvFile[][] {
  const real = envFiles.filter(({ isTemplate }) => !isTemplate)
  const byPath = new Map(real.map((envFile) => [envFile.file.slice(prefix.length), envFile]))
  const named = [...byPath.keys()].flatMap(
    (file) => FILE_OF_PROFILE.exec(file)?.groups?.profile ?? [],
  )
  const profiles = asked ? [asked] : ['development', 'production', ...named]
  const chains = profiles.map((profile) =>
    defaultFiles(profile, convention).flatMap((file) => byPath.get(file) ?? []),
  )
  return uniqueBy(chains, (chain) => chain.map(({ base }) => base).join())
}

const isReadable = ({ warnings }: EnvFile) => warnings.every(({ code }) => code !== 'unreadable')

/** What only loading finds. Each file has had its other warnings when it was read. */
const FOUND_BY_LOADING = [
  'bad-reference',
  'undefined-reference',
  'kept-reference',
  'double-dollar',
  'eaten-dollar',
  'kept-comment',
  'kept-quotes',
  'cut-at-quote',
  'node-parser',
]

/** Expands a list of files. References may reach into the process, but only the files' names are judged. */
function loadAs(
  convention: ConventionName,
  codebase: Codebase,
  chain: EnvFile[],
  one: AuditedPackage,
): Profile {
  const { root, texts } = codebase
  const { prefix, settings } = one
  const readable = chain.filter(isReadable)
  const entries = readable.flatMap((envFile) => envFile.entries)
  const winners = new Map(entries.map((entry) => [entry.name, entry]))
  const inProcessAlone = Object.entries(process.env).filter(([name]) => !winners.has(name))
  const packageDir = join(root, prefix)
  const options = {
    dir: root,
    convention,
    files: readable.map(({ file }) => file),
    override: Object.fromEntries(inProcessAlone),
    encoding: settings.encoding,
    sections: settings.sections,
  }

  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) => {
    if (FOUND_BY_LOADING.includes(warning.code)) warnings.push(warning)
  }
  try {
    const context = { defaultFiles: [], packageDir, cache: texts.cache }
    const values = loadInContext({ ...options, onWarning }, context)
    return { winners, options: { ...options, packageDir }, values, warnings, issues: [] }
  } catch (error) {
    const plain = [...winners.values()].filter(({ value }) => !value.includes('$'))
    const values = Object.fromEntries(plain.map(({ name, value }) => [name, value]))
    return { winners, values, warnings: [asWarning(error)], issues: [] }
  }
}

/** Loads a list of files by the package's convention. */
export function loadProfile(codebase: Codebase, chain: EnvFile[], one: AuditedPackage): Profile {
  const ours = loadAs('default', codebase, chain, one)
  // A cycle is a mistake even where a tool makes something of it.
  const isBroken = !ours.options && CONVENTIONS[one.convention].expansion !== undefined
  if (one.convention === 'default' || isBroken) return ours
  const theirs = loadAs(one.convention, codebase, chain, one)
  if (theirs.options) return theirs
  // This failure proves nothing, since `A=${A}` loads wherever a deployment sets `A`.
  const warnings = theirs.warnings.map((warning) => ({ ...warning, code: 'unloadable' }))
  return { ...ours, warnings }
}

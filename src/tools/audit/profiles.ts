import type { EnvWarning } from '../../core/spec/options'
import { loadInContext } from '../../files/load'
import { defaultFiles } from '../../files/stack'
import { uniqueBy } from '../collections'
import { asWarning } from './env-files'
import type { Package } from './packages'
import type { EnvFile, Profile } from './types'

/** `.env.staging` or `.env.staging.local`, but not `.env.local`. */
const FILE_OF_PROFILE = /^\.env\.(?!local$)(?<profile>[\w-]+)(\.local)?$/

/** The lists of files that a package is run with: the one asked for, or one for each profile that has a file. */
export function chainsOf(
  { prefix, envFiles, framework }: Package,
  asked: string | undefined,
): EnvFile[][] {
  const real = envFiles.filter(({ isTemplate }) => !isTemplate)
  const byPath = new Map(real.map((envFile) => [envFile.file.slice(prefix.length), envFile]))
  const named = [...byPath.keys()].flatMap(
    (file) => FILE_OF_PROFILE.exec(file)?.groups?.profile ?? [],
  )
  const profiles = asked ? [asked] : ['development', 'production', ...named]
  const filesFor = framework?.filesFor ?? defaultFiles
  const chains = profiles.map((profile) =>
    filesFor(profile).flatMap((file) => byPath.get(file) ?? []),
  )
  return uniqueBy(chains, (chain) => chain.map(({ base }) => base).join())
}

const isReadable = ({ warnings }: EnvFile) => warnings.every(({ code }) => code !== 'unreadable')

/** Expands a list of files as `loadEnv` would. References may reach into the process, but only the files' names are judged. */
export function loadProfile(root: string, chain: EnvFile[], { settings }: Package): Profile {
  const readable = chain.filter(isReadable)
  const entries = readable.flatMap((envFile) => envFile.entries)
  const winners = new Map(entries.map((entry) => [entry.name, entry]))
  const inProcessAlone = Object.entries(process.env).filter(([name]) => !winners.has(name))
  const options = {
    dir: root,
    files: readable.map(({ file }) => file),
    override: Object.fromEntries(inProcessAlone),
    encoding: settings.encoding,
    sections: settings.sections,
  }

  // Each file has had its other warnings when it was read.
  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) => {
    if (warning.code.endsWith('-reference')) warnings.push(warning)
  }
  try {
    const values = loadInContext({ ...options, onWarning }, { skipsDefaults: true })
    return { winners, options, values, warnings, issues: [] }
  } catch (error) {
    const plain = [...winners.values()].filter(({ value }) => !value.includes('$'))
    const values = Object.fromEntries(plain.map(({ name, value }) => [name, value]))
    return { winners, values, warnings: [asWarning(error)], issues: [] }
  }
}

import type { EnvWarning } from '../../core/spec/options'
import { defaultFiles, loadInContext } from '../../files/load'
import { uniqueBy } from '../collections'
import { asWarning } from './env-files'
import type { Package } from './packages'
import type { EnvFile, Profile } from './types'

/** The lists of files that a package is run with: the one asked for, or one for each profile that has a file. */
export function chainsOf(
  { prefix, envFiles, framework }: Package,
  asked: string | undefined,
): EnvFile[][] {
  const own = new Map(
    envFiles
      .filter(({ isTemplate }) => !isTemplate)
      .map((one) => [one.file.slice(prefix.length), one]),
  )
  const named = [...own.keys()].map(
    (file) => /^\.env\.(?!local$)([\w-]+)(\.local)?$/.exec(file)?.[1],
  )
  const profiles = asked
    ? [asked]
    : ['development', 'production', ...named.filter((name) => name !== undefined)]
  const chains = profiles.map((profile) =>
    (framework?.filesFor ?? defaultFiles)(profile).flatMap((file) => own.get(file) ?? []),
  )
  return uniqueBy(chains, (chain) => chain.map(({ base }) => base).join())
}

/** Expands a list of files as `loadEnv` would. References may reach into the process, but only the files' names are judged. */
export function loadProfile(root: string, chain: EnvFile[], { settings }: Package): Profile {
  const readable = chain.filter(({ warnings }) => warnings[0]?.code !== 'unreadable')
  const winners = new Map(
    readable.flatMap(({ entries }) => entries).map((entry) => [entry.name, entry]),
  )
  const override = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !winners.has(name)),
  )
  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) =>
    warning.code.endsWith('-reference') && warnings.push(warning)
  const { encoding, sections } = settings
  const options = {
    dir: root,
    files: readable.map(({ file }) => file),
    override,
    encoding,
    sections,
  }
  try {
    const values = loadInContext({ ...options, onWarning }, { skipsDefaults: true })
    return { winners, options, values, warnings, issues: [] }
  } catch (error) {
    const plain = [...winners.values()].filter(({ value }) => !value.includes('$'))
    return {
      winners,
      values: Object.fromEntries(plain.map(({ name, value }) => [name, value])),
      warnings: [asWarning(error)],
      issues: [],
    }
  }
}

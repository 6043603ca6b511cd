import { defaultFiles } from '../../files/stack'
import type { Framework } from '../audit/types'

/** `.env.local` beats the profile's file, and is left out of tests. */
const localWins = (profile: string) => [
  '.env',
  `.env.${profile}`,
  ...(profile === 'test' ? [] : ['.env.local']),
  `.env.${profile}.local`,
]

interface KnownFramework extends Framework {
  /** The package that gives it away. */
  dependency: string
  /** How the name of its config file starts, if that gives it away too. */
  configFile?: string
}

/** Vite comes last, as others build on it. */
const FRAMEWORKS: KnownFramework[] = [
  {
    dependency: 'next',
    configFile: 'next.config.',
    clientPrefixes: ['NEXT_PUBLIC_'],
    filesFor: localWins,
  },
  {
    dependency: 'nuxt',
    configFile: 'nuxt.config.',
    clientPrefixes: ['NUXT_PUBLIC_', 'VITE_'],
    filesFor: () => ['.env'],
  },
  {
    dependency: 'astro',
    configFile: 'astro.config.',
    clientPrefixes: ['PUBLIC_'],
    filesFor: defaultFiles,
  },
  { dependency: '@sveltejs/kit', clientPrefixes: ['PUBLIC_', 'VITE_'], filesFor: defaultFiles },
  { dependency: 'react-scripts', clientPrefixes: ['REACT_APP_'], filesFor: localWins },
  { dependency: 'expo', clientPrefixes: ['EXPO_PUBLIC_'], filesFor: localWins },
  {
    dependency: 'vite',
    configFile: 'vite.config.',
    clientPrefixes: ['VITE_'],
    filesFor: defaultFiles,
  },
]

/** The prefixes by which any of them sends a variable to browsers, and Gatsby's. */
export const CLIENT_PREFIXES = [
  'GATSBY_',
  ...FRAMEWORKS.flatMap(({ clientPrefixes }) => clientPrefixes),
]

/** A package's framework, by its dependencies or else by a file such as `next.config.js`. */
export function detectFramework(dependencies: Set<string>, files: string[]): Framework | undefined {
  const hasConfigFile = ({ configFile }: KnownFramework) =>
    configFile !== undefined && files.some((file) => file.startsWith(configFile))
  return (
    FRAMEWORKS.find(({ dependency }) => dependencies.has(dependency)) ??
    FRAMEWORKS.find(hasConfigFile)
  )
}

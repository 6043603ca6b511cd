import { defaultFiles } from '../../files/load'
import type { Framework } from './types'

/** `.env.local` beats the profile's file, and is left out of tests. */
const localWins = (profile: string) => [
  '.env',
  `.env.${profile}`,
  ...(profile === 'test' ? [] : ['.env.local']),
  `.env.${profile}.local`,
]

/** By the package that gives each away. Vite comes last, as others build on it. */
const FRAMEWORKS: [dependency: string, config: string, Framework][] = [
  ['next', 'next', { clientPrefixes: ['NEXT_PUBLIC_'], filesFor: localWins }],
  ['nuxt', 'nuxt', { clientPrefixes: ['NUXT_PUBLIC_', 'VITE_'], filesFor: () => ['.env'] }],
  ['astro', 'astro', { clientPrefixes: ['PUBLIC_'], filesFor: defaultFiles }],
  ['@sveltejs/kit', '', { clientPrefixes: ['PUBLIC_', 'VITE_'], filesFor: defaultFiles }],
  ['react-scripts', '', { clientPrefixes: ['REACT_APP_'], filesFor: localWins }],
  ['expo', '', { clientPrefixes: ['EXPO_PUBLIC_'], filesFor: localWins }],
  ['vite', 'vite', { clientPrefixes: ['VITE_'], filesFor: defaultFiles }],
]

/** A package's framework, by its dependencies or else by a file such as `next.config.js`. */
export function detectFramework(dependencies: Set<string>, files: string[]): Framework | undefined {
  const found =
    FRAMEWORKS.find(([dependency]) => dependencies.has(dependency)) ??
    FRAMEWORKS.find(
      ([, config]) => config && files.some((file) => file.startsWith(`${config}.config.`)),
    )
  return found?.[2]
}

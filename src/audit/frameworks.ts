import { defaultFiles } from '../env-file/load'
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
  ['next', 'next', { name: 'Next.js', clientPrefixes: ['NEXT_PUBLIC_'], filesFor: localWins }],
  [
    'nuxt',
    'nuxt',
    { name: 'Nuxt', clientPrefixes: ['NUXT_PUBLIC_', 'VITE_'], filesFor: () => ['.env'] },
  ],
  ['astro', 'astro', { name: 'Astro', clientPrefixes: ['PUBLIC_'], filesFor: defaultFiles }],
  [
    '@sveltejs/kit',
    '',
    { name: 'SvelteKit', clientPrefixes: ['PUBLIC_', 'VITE_'], filesFor: defaultFiles },
  ],
  [
    'react-scripts',
    '',
    { name: 'Create React App', clientPrefixes: ['REACT_APP_'], filesFor: localWins },
  ],
  ['expo', '', { name: 'Expo', clientPrefixes: ['EXPO_PUBLIC_'], filesFor: localWins }],
  ['vite', 'vite', { name: 'Vite', clientPrefixes: ['VITE_'], filesFor: defaultFiles }],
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

import type { ConventionName } from '../../files/conventions/name'

/** How a framework treats the environment. */
export interface Framework {
  /** The package that gives it away. */
  dependency: string
  /** How the name of its config file starts, if that gives it away too. */
  configFile?: string
  /** Names that start so reach the browser. */
  clientPrefixes: string[]
  convention: ConventionName
}

/** Vite comes last, as others build on it. */
const FRAMEWORKS: Framework[] = [
  {
    dependency: 'next',
    configFile: 'next.config.',
    clientPrefixes: ['NEXT_PUBLIC_'],
    convention: 'next',
  },
  {
    dependency: 'nuxt',
    configFile: 'nuxt.config.',
    clientPrefixes: ['NUXT_PUBLIC_', 'VITE_'],
    convention: 'nuxt',
  },
  {
    dependency: 'astro',
    configFile: 'astro.config.',
    clientPrefixes: ['PUBLIC_'],
    convention: 'vite',
  },
  { dependency: '@sveltejs/kit', clientPrefixes: ['PUBLIC_', 'VITE_'], convention: 'vite' },
  { dependency: 'react-scripts', clientPrefixes: ['REACT_APP_'], convention: 'cra' },
  { dependency: 'expo', clientPrefixes: ['EXPO_PUBLIC_'], convention: 'expo' },
  { dependency: 'vite', configFile: 'vite.config.', clientPrefixes: ['VITE_'], convention: 'vite' },
]

/** The prefixes by which any of them sends a variable to browsers, and Gatsby's. */
export const CLIENT_PREFIXES = [
  'GATSBY_',
  ...FRAMEWORKS.flatMap(({ clientPrefixes }) => clientPrefixes),
]

/** Whether a convention is a framework's, which also sets `NODE_ENV`. */
export const isOfFramework = (convention: ConventionName): boolean =>
  FRAMEWORKS.some((framework) => framework.convention === convention)

/** A package's framework, by its dependencies or else by a file such as `next.config.js`. */
export function detectFramework(dependencies: Set<string>, files: string[]): Framework | undefined {
  const hasConfigFile = ({ configFile }: Framework) =>
    configFile !== undefined && files.some((file) => file.startsWith(configFile))
  return (
    FRAMEWORKS.find(({ dependency }) => dependencies.has(dependency)) ??
    FRAMEWORKS.find(hasConfigFile)
  )
}

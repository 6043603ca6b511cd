// The one table of how tools load env files. test/conventions holds each row to its real tool.
import { expandAsBun } from './expansion/bun'
import { expandAsCompose } from './expansion/compose'
import { expandAsCra } from './expansion/cra'
import { expandAsExpo } from './expansion/expo'
import { expandAsNext } from './expansion/next'
import { expandAsNuxt } from './expansion/nuxt'
import { expandAsOlderNuxt } from './expansion/older-nuxt'
import { allApartFromProcess, allAtOnce, lineByLine, strongestFirst } from './expansion/order'
import { expandAsVite } from './expansion/vite'
import { hasOlder } from './installed'
import type { ConventionName } from './name'
import { readAsBun } from './syntax/bun'
import { readAsCompose } from './syntax/compose'
import { readAsCra, readAsDocker } from './syntax/lines'
import { readAsNode } from './syntax/node-parser'
import type { Convention } from './types'

const ofProfile = (profile: string, ending = '') => (profile ? [`.env.${profile}${ending}`] : [])
const localUnlessTest = (profile: string) => (profile === 'test' ? [] : ['.env.local'])

const profileBeatsLocal = (profile: string) => [
  '.env',
  '.env.local',
  ...ofProfile(profile),
  ...ofProfile(profile, '.local'),
]

const localBeatsProfile = (profile: string) => [
  '.env',
  ...ofProfile(profile),
  ...localUnlessTest(profile),
  ...ofProfile(profile, '.local'),
]

const dotenvFlowFiles = (profile: string) => [
  '.env.defaults',
  '.env',
  ...localUnlessTest(profile),
  ...ofProfile(profile),
  ...ofProfile(profile, '.local'),
]

const oneFile = () => ['.env']

/** The values of `NODE_ENV` that every tool knows. */
export const USUAL_MODES = ['development', 'production', 'test']

const asItIs = (nodeEnv: string) => nodeEnv
const orProduction = (nodeEnv: string) => nodeEnv || 'production'
const usualOr = (mode: string) => (nodeEnv: string) =>
  USUAL_MODES.includes(nodeEnv) ? nodeEnv : mode

/** Each convention by its name. */
export const CONVENTIONS: Record<ConventionName, Convention> = {
  default: { title: 'envkeel', filesFor: profileBeatsLocal, profileFor: asItIs },
  next: {
    title: 'Next.js',
    filesFor: localBeatsProfile,
    profileFor: usualOr('production'),
    expansion: {
      order: strongestFirst,
      expand: expandAsNext,
      // Next.js leaves this mark on a process into which it has loaded the files.
      expandsAgain: ({ name }, process) =>
        process.has(name) && !process.has('__NEXT_PROCESSED_ENV'),
    },
  },
  vite: {
    title: 'Vite',
    filesFor: profileBeatsLocal,
    profileFor: orProduction,
    syntax: readAsNode({ trimsNames: false }),
    expansion: { order: allAtOnce, expand: expandAsVite },
    before: { name: 'vite', version: '8', differences: { syntax: undefined } },
  },
  expo: {
    title: 'Expo',
    filesFor: localBeatsProfile,
    profileFor: asItIs,
    syntax: readAsNode({ trimsNames: true }),
    expansion: { order: allApartFromProcess, expand: expandAsExpo },
    before: { name: '@expo/env', version: '2.1', differences: { syntax: undefined } },
  },
  cra: {
    title: 'Create React App',
    filesFor: localBeatsProfile,
    profileFor: orProduction,
    syntax: readAsCra,
    expansion: { order: strongestFirst, expand: expandAsCra, expandsAgain: () => true },
  },
  nuxt: {
    title: 'Nuxt',
    filesFor: oneFile,
    profileFor: asItIs,
    syntax: readAsNode({ trimsNames: false }),
    expansion: { order: allAtOnce, expand: expandAsNuxt },
    before: {
      name: 'nuxt',
      version: '4.6',
      differences: {
        syntax: undefined,
        expansion: { order: allAtOnce, expand: expandAsOlderNuxt },
      },
    },
  },
  bun: {
    title: 'Bun',
    filesFor: localBeatsProfile,
    profileFor: usualOr('development'),
    syntax: readAsBun,
    expansion: { order: strongestFirst, expand: expandAsBun },
  },
  'dotenv-flow': { title: 'dotenv-flow', filesFor: dotenvFlowFiles, profileFor: asItIs },
  compose: {
    title: 'Compose',
    filesFor: oneFile,
    profileFor: asItIs,
    syntax: readAsCompose,
    expansion: { order: lineByLine, expand: expandAsCompose, sparesSingleQuotes: true },
  },
  docker: { title: 'Docker', filesFor: oneFile, profileFor: asItIs, syntax: readAsDocker },
}

/** A convention as it is in the version of its tool that the project in `dir` has. */
export function conventionIn(dir: string, name: ConventionName): Convention {
  const convention = CONVENTIONS[name]
  const { before } = convention
  const isOlder = before && hasOlder(before.name, before.version, dir)
  return isOlder ? { ...convention, ...before.differences } : convention
}

// The text of new spec modules.

import { CONVENTIONS } from '../../files/conventions/table'
import type { Project } from '../project/project'
import type { Draft } from '../read-spec/data/draft'
import { clientImportOf, type Layout } from './framework-layout'
import {
  callCode,
  calleesOf,
  importStatement,
  literalCode,
  processEntryCode,
  specsCode,
} from './write-code'

const VALIDATORS_FOR_NODE = ['file', 'dir']

/** The imports of `cleanEnv`, of the drafts' validators, and of some more from `envkeel/node`. */
function importLines(drafts: Draft[], moreOfNode: string[] = [], isCommonJs = false): string[] {
  const validators = calleesOf(drafts)
  const isForNode = (validator: string) => VALIDATORS_FOR_NODE.includes(validator)
  const imports = {
    envkeel: ['cleanEnv', ...validators.filter((one) => !isForNode(one))],
    'envkeel/node': [...moreOfNode, ...validators.filter(isForNode)],
  }
  return Object.entries(imports).flatMap(([from, names]) => {
    const imported = names.map((name) => ({ name }))
    return names.length > 0 ? importStatement(imported, from, isCommonJs) : []
  })
}

const specsLines = (declaration: string, drafts: Draft[]) => [
  `${declaration} = ${specsCode(drafts)}`,
]

const textOf = (...blocks: string[][]) =>
  `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`

/** The call of `loadEnv` that reads the files as the command does. */
function loadCode({ convention, settings }: Project): string {
  const { encoding, sections, secretsDir, secretFiles } = settings
  const given = {
    convention: convention !== 'default' && convention,
    encoding,
    sections,
    secretsDir,
  }
  const options = Object.entries(given).flatMap(([key, value]) =>
    value ? `${key}: ${literalCode(value)}` : [],
  )
  if (secretFiles) options.push('secretFiles: specs')
  // A script that imports the module must not get production's files unasked.
  if (CONVENTIONS[convention].profileFor('') === 'production') {
    options.push("profile: process.env.NODE_ENV ?? 'development'")
  }
  return callCode('loadEnv', [], options)
}

/** A module for a server, which loads the env files itself. */
export function plainModule(drafts: Draft[], isCommonJs: boolean, project: Project) {
  const declare = isCommonJs ? 'const' : 'export const'
  return textOf(
    importLines(drafts, ['loadEnv'], isCommonJs),
    specsLines(`${declare} specs`, drafts),
    [`${declare} env = cleanEnv(${loadCode(project)}, specs)`],
    ...(isCommonJs ? [['module.exports = { specs, env }']] : []),
  )
}

/** A module for both sides, which Vite's plugin takes apart. */
export function moduleForVite(drafts: Draft[], { clientPrefix, hasEnvPrefix }: Layout): string {
  const options = hasEnvPrefix ? '' : `, ${literalCode({ clientPrefix })}`
  return textOf(importLines(drafts), specsLines('export const specs', drafts), [
    `export const env = cleanEnv(import.meta.env, specs${options})`,
  ])
}

/** A module of the public variables. */
export function moduleForClient(drafts: Draft[], { clientPrefix }: Layout): string {
  const names = ['NODE_ENV', ...drafts.map(({ name }) => name)]
  return textOf(
    importLines(drafts),
    specsLines('export const clientSpecs', drafts),
    [
      '// The bundler inlines only a name that is written in full.',
      'const source = {',
      ...names.map((name) => `  ${processEntryCode(name)},`),
      '}',
    ],
    [`export const clientEnv = cleanEnv(source, clientSpecs, ${literalCode({ clientPrefix })})`],
  )
}

/** The module beside the client's. It imports that one, so that the command finds all variables. */
export function moduleForServer(drafts: Draft[], { isGuarded }: Layout, file: string): string {
  const client = literalCode(clientImportOf(file))
  const specs = specsLines('export const specs', drafts)
  if (isGuarded) {
    return textOf(
      ["import 'server-only'", ...importLines(drafts)],
      [`export { clientEnv } from ${client}`],
      specs,
      ['export const env = cleanEnv(process.env, specs)'],
    )
  }
  // Handing on the client's env would invite a page to import the server's specs.
  return textOf(
    [
      `// For the server alone. Client code imports ${client}.`,
      ...importLines(drafts),
      `import ${client}`,
    ],
    specs,
    ['export const env = cleanEnv(process.env, specs, { shared: [] })'],
  )
}

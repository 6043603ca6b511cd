import { basename, dirname, join } from 'node:path'
import type { EnvWarning } from '../../../core/spec/options'
import { groupBy } from '../../collections'
import { isFile } from '../../project/files'
import type { Input } from '../input'
import type { Environment, Service } from '../types'
import { at, type Document, entriesAt, placeOf, textAt } from '../yaml/nodes'
import type { YamlReader } from '../yaml/read'
import { environmentOf } from './environment'
import type { Lookup } from './interpolate'
import { definitionOf } from './merge'
import { ComposeProject } from './project'

/** What Compose is given beside its files. */
export interface ComposeOptions {
  /** As with its `--env-file`. */
  envFiles: readonly string[]
  /** The variables of its own process. */
  processEnv: Record<string, string | undefined>
}

const lookupIn =
  (processEnv: ComposeOptions['processEnv']): Lookup =>
  (name) => {
    const value = Object.hasOwn(processEnv, name) ? processEnv[name] : undefined
    return value === undefined ? undefined : { name, value }
  }

/** `docker compose up` adds an override file by itself, but not once a file is named. */
function warnOfOverride(documents: Document[], input: Input): EnvWarning[] {
  const [file = '', ...others] = new Set(documents.map(({ root }) => root.file))
  const stem = /^(docker-)?compose(?=\.ya?ml$)/.exec(basename(file))?.[0]
  if (!stem || others.length > 0) return []
  return ['yaml', 'yml']
    .map((ending) => join(dirname(file), `${stem}.override.${ending}`))
    .filter((override) => isFile(input.locate(override)))
    .map((override) => ({
      code: 'override-unread',
      message: `Compose adds this file unless it is given -f. To check with it, add --deploy ${override}`,
      file: override,
    }))
}

/** The services of some Compose documents, of which the later override the earlier. Their paths start at `dir`. */
export function composeServices(
  documents: Document[],
  { input, readYaml, dir }: { input: Input; readYaml: YamlReader; dir: string },
  { envFiles, processEnv }: ComposeOptions,
): Service[] {
  const project = new ComposeProject(input, readYaml)
  const { files, lookup } = project.filesOf(documents, {
    dir,
    envFiles,
    process: lookupIn(processEnv),
  })
  const warnings = [...project.warnings, ...warnOfOverride(documents, input)]

  const written = files.flatMap((file) =>
    [...entriesAt(file.root, 'services').values()].map((entry) => ({ ...entry, file })),
  )
  return [...groupBy(written, ({ key }) => key.text)].flatMap(([name, own]) => {
    const nodes = own.map(({ value }) => value)
    if (nodes.at(-1)?.tag === '!reset') return []
    const [{ key }] = own as [(typeof own)[number]]
    function readEnvironment(): Environment {
      const definition = definitionOf(
        name,
        own.map((one) => one.file),
        project,
      )
      const environment = environmentOf(definition, lookup, project)
      return { ...environment, warnings: [...warnings, ...environment.warnings] }
    }
    return {
      names: [name],
      title: `the Compose service ${name}`,
      image: nodes.map((node) => textAt(node, 'image')).findLast(Boolean),
      isBuilt: nodes.some((node) => at(node, 'build')),
      isAuxiliary: false,
      readEnvironment,
      ...placeOf(key),
    }
  })
}

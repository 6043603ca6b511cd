// The variables that Compose gives to a service: those of its env files, and over them its `environment`.
import type { EnvWarning } from '../../../core/spec/options'
import { formatPlace } from '../../../core/text/place'
import { EnvFileError } from '../../../files/error'
import { readBytesIfThere } from '../../../files/read-file'
import { uniqueBy } from '../../collections'
import type { Environment, ManifestValue } from '../types'
import { placeOf } from '../yaml/nodes'
import type { Entry } from './entries'
import { passedOn, readEnvFile } from './env-file'
import type { Lookup } from './interpolate'
import type { Definition, EnvFileItem } from './merge'
import type { ComposeProject } from './project'

function valueIn(entry: Entry, lookup: Lookup): ManifestValue | undefined {
  const place = { name: entry.name, ...placeOf(entry) }
  if (entry.kind === 'passed') return passedOn(place, entry.lookup ?? lookup)
  if (entry.kind === 'value') return entry.value
  return { ...place, value: '', unknown: 'Compose refuses it' }
}

function readEnvFiles(items: EnvFileItem[], lookup: Lookup, project: ComposeProject) {
  const warnings: EnvWarning[] = []
  let values: ManifestValue[] = []
  for (const item of uniqueBy(items, ({ spelling }) => spelling)) {
    const { path: file, isRequired, isRaw } = item
    const bytes = readBytesIfThere(project.input.locate(file), file)
    if (!bytes && isRequired) {
      const advice = 'Create it, or give it required: false'
      throw new EnvFileError(`There is no env file ${file}, which Compose needs. ${advice}`, item)
    }
    if (!bytes) continue
    const request = { file, bytes, isRaw, lookup, earlier: values }
    values = [...values, ...readEnvFile(request, project.interpolator, warnings)]
  }
  return { values, warnings }
}

/** The commonest slip of all is to take a name in `.env` for one that the container has. */
function whyNotPassed(name: string, lookup: Lookup): string | undefined {
  const place = formatPlace(lookup(name) ?? {})
  if (!place) return undefined
  return `${place} sets it, but only for \${...} in the Compose file. List it under environment.`
}

/** The variables of a service that is defined so. `lookup` has those of the project as a whole. */
export function environmentOf(
  definition: Definition,
  lookup: Lookup,
  project: ComposeProject,
): Environment {
  const { entries, envFiles, refusals, warnings } = definition
  // A name alone that finds no value unsets all that is below it.
  const last = uniqueBy(entries, ({ name }) => name)
  const unset = new Map(
    last.filter((entry) => !valueIn(entry, lookup)).map((entry) => [entry.name, entry]),
  )
  const isSet = ({ name }: { name: string }) => !unset.has(name)

  const inService = entries.filter(isSet).flatMap((entry) => valueIn(entry, lookup) ?? [])
  const winners = new Map(inService.map((value) => [value.name, value]))
  const inFiles = readEnvFiles(envFiles, (name) => lookup(name) ?? winners.get(name), project)

  function whyUnset(name: string): string | undefined {
    const entry = unset.get(name)
    if (!entry) return whyNotPassed(name, lookup)
    return `${formatPlace(entry)} has no value for it, and neither the shell nor .env has one to pass on.`
  }
  return {
    values: [...inFiles.values.filter(isSet), ...inService],
    unseen: [],
    refusals,
    whyUnset,
    warnings: [...warnings, ...inFiles.warnings],
  }
}

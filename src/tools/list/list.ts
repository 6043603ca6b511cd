import { secretsIn } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { formatPlace } from '../../core/text/place'
import type { EnvFile } from '../audit/types'
import { byName, byPlace, uniqueBy } from '../collections'
import { typeName } from '../generate/labels'
import { envFilesOf, surveyOwn } from '../init/infer'
import { surveyWithoutSpec } from '../no-spec/elsewhere'
import { type Inferred, inferVariables } from '../no-spec/inferred'
import { assertFiles } from '../project/files'
import { openProject, type ToolOptions } from '../project/project'
import { allNamesOf } from '../read-spec/all-names'
import { describeSpec } from '../read-spec/read-spec'
import type { ScanOptions } from '../scan/scan'
import { findReads } from './reads'

/** The options of `list`. */
export interface ListOptions extends Pick<ToolOptions, 'spec' | 'env'>, ScanOptions {}

/** A line of one of the project's files. */
interface Line {
  file: string
  /** From 1. */
  line: number
}

/** What `list` knows of one variable. It has no value but its defaults, which are masked if secret. */
export interface ListedVariable {
  name: string
  /** Such as `port` or `list of url`. */
  type: string
  /** Without a spec, it is `unknown` for a variable that the package's own code does not read. */
  need: 'required' | 'conditional' | 'optional' | 'unknown'
  /** As it would be written in an env file. */
  default?: string
  devDefault?: string
  testDefault?: string
  choices?: string[]
  description?: string
  /** Whether it is secret, or has a secret in one of its values. */
  secret: boolean
  /** The lines of env files that set it. Those of a template do not count. */
  setIn: Line[]
  /** Whether this process has it. */
  setInProcess: boolean
  /** Where code reads it, outside tests. */
  readIn: Line[]
}

/** What `list` found. */
export interface ListResult {
  /** Whether the spec gave the variables, or the env files and the code did. */
  from: 'spec' | 'project'
  variables: ListedVariable[]
  warnings: EnvWarning[]
}

function linesOf(places: Line[]): Line[] {
  const lines = places.map(({ file, line }) => ({ file, line }))
  return uniqueBy(lines, formatPlace).sort(byPlace)
}

function factsOf({ name, type, need, isNeedUnknown, defaults, description }: Inferred) {
  const defaultTexts = Object.entries(defaults).map(([key, { text }]) => [key, text])
  return {
    name,
    type: typeName(type),
    need: isNeedUnknown ? ('unknown' as const) : need,
    ...(Object.fromEntries(defaultTexts) as Pick<ListedVariable, keyof typeof defaults>),
    ...(type.choices && { choices: type.choices }),
    ...(description && { description }),
  }
}

function listAll(variables: Inferred[], files: EnvFile[], reads: (Line & { name: string })[]) {
  const entriesByName = byName(
    files.flatMap(({ isTemplate, entries }) => (isTemplate ? [] : entries)),
  )
  const readsByName = byName(reads)
  return variables.map((variable): ListedVariable => {
    const names = allNamesOf(variable)
    const entries = names.flatMap((name) => entriesByName.get(name) ?? [])
    const inProcess = names.filter((name) => Object.hasOwn(process.env, name))
    const values = [
      ...entries.map(({ value }) => value),
      ...inProcess.map((name) => process.env[name]),
    ]
    return {
      ...factsOf(variable),
      secret:
        variable.isSecret || values.some((value) => secretsIn(value, variable.subject).length > 0),
      setIn: linesOf(entries),
      setInProcess: inProcess.length > 0,
      readIn: linesOf(names.flatMap((name) => readsByName.get(name) ?? [])),
    }
  })
}

/** Lists every variable of the spec, or else of the env files and the code. A spec module is executed. */
export async function list(options: ListOptions = {}): Promise<ListResult> {
  const project = openProject(options)
  const { dir, lacksSpec } = project
  assertFiles(dir, options.env)
  const found = await (lacksSpec ? surveyWithoutSpec : surveyOwn)(dir, options)
  const { variables, warnings } = lacksSpec
    ? { variables: await inferVariables(project, options, found), warnings: [] }
    : await describeSpec(project)
  const files = envFilesOf(project, found.own, options.env)
  const reads = await findReads(found, variables.flatMap(allNamesOf))
  const ofFiles = files.flatMap((file) => file.warnings).filter(({ code }) => code === 'unreadable')
  return {
    from: lacksSpec ? 'project' : 'spec',
    variables: listAll(variables, files, reads),
    warnings: [...warnings, ...ofFiles, ...found.warnings],
  }
}

import { resolve } from 'node:path'
import { showValue } from '../core/secrets/show'
import type { EnvWarning } from '../core/spec/options'
import { readAssignments } from '../files/parse'
import { readBytes } from '../files/read-file'
import { EnvToolError } from './project/error'
import { openProject, type Project, type ToolOptions } from './project/project'
import { readSpec } from './read-spec/read-spec'

/** One variable across the files. */
export interface DiffRow {
  name: string
  /** `partial` if some file lacks it, or else whether its values are equal. */
  status: 'same' | 'different' | 'partial'
  /** Its masked value in each file, or `null`. Masks of unequal values are numbered apart. */
  values: (string | null)[]
}

/** What `diff` found. */
export interface DiffResult {
  /** Whether the files hold the same values. */
  ok: boolean
  /** Each file, with the share of all the names that it sets, from 0 to 1. */
  files: { file: string; coverage: number }[]
  variables: DiffRow[]
  warnings: EnvWarning[]
}

/** Whether the spec calls a name secret, or `undefined` if it does not declare it. */
type SecrecyBySpec = (name: string) => boolean | undefined

/** A file in a usual place may be no spec at all, so only a named one must be readable. */
async function readSecrecy(project: Project, warnings: EnvWarning[]): Promise<SecrecyBySpec> {
  if (!project.spec) return () => undefined
  try {
    const { variables } = await readSpec(project)
    const secrecy = new Map<string, boolean>()
    for (const { name, aliases, isSecret } of variables) {
      for (const one of [name, ...aliases]) secrecy.set(one, isSecret)
    }
    return (name) => secrecy.get(name)
  } catch (error) {
    if (project.isSpecNamed) throw error
    const cause = (error as Error).message
    const message = `Every value is masked, since the spec may name secrets: ${cause}`
    warnings.push({ code: 'spec-unreadable', message })
    return () => true
  }
}

function readWrittenValues(file: string, { dir, settings }: Project, warnings: EnvWarning[]) {
  const { encoding, sections } = settings
  const values = new Map<string, string>()
  const bytes = readBytes(resolve(dir, file), file)
  const parsed = readAssignments(bytes, { file, encoding, sections }, ({ name, value }) => {
    values.set(name, value)
  })
  warnings.push(...parsed.warnings)
  return values
}

function statusOf(values: (string | undefined)[]): DiffRow['status'] {
  if (values.includes(undefined)) return 'partial'
  return new Set(values).size > 1 ? 'different' : 'same'
}

function diffRow(name: string, values: (string | undefined)[], isSecret?: boolean): DiffRow {
  const distinct = [...new Set(values)].filter((value) => value !== undefined)
  const mask = (value: string) => showValue(name, value, isSecret)
  const lookAlike = new Set(distinct.map(mask)).size < distinct.length
  const cells = values.map((value) => {
    if (value === undefined) return null
    return lookAlike ? `${mask(value)} (${distinct.indexOf(value) + 1})` : mask(value)
  })
  return { name, status: statusOf(values), values: cells }
}

/** Compares env files as they are written, without expanding them. */
export async function diff(
  files: readonly string[],
  options: Pick<ToolOptions, 'cwd' | 'spec'> = {},
): Promise<DiffResult> {
  if (!Array.isArray(files) || files.length < 2) {
    throw new EnvToolError('Name two or more files, as in: envkeel diff .env .env.production')
  }
  const project = openProject(options)
  const warnings: EnvWarning[] = []
  const read = files.map((file) => ({ file, values: readWrittenValues(file, project, warnings) }))
  const isSecret = await readSecrecy(project, warnings)

  const names = [...new Set(read.flatMap(({ values }) => [...values.keys()]))]
  const variables = names.map((name) => {
    const valueByFile = read.map(({ values }) => values.get(name))
    return diffRow(name, valueByFile, isSecret(name))
  })
  return {
    ok: variables.every(({ status }) => status === 'same'),
    files: read.map(({ file, values }) => ({
      file,
      coverage: names.length > 0 ? values.size / names.length : 1,
    })),
    variables,
    warnings,
  }
}

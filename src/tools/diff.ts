import { resolve } from 'node:path'
import { showValue } from '../core/secrets/show'
import type { EnvWarning } from '../core/spec/options'
import { readAssignments } from '../files/parse'
import { readBytes } from '../files/read-file'
import { EnvToolError } from './project/error'
import { openProject, type Project, type ToolOptions } from './project/project'
import { inspect } from './read-spec/read-spec'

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

/** What the spec says about secrecy. A file in a usual place may be no spec at all. */
async function secrecyOf(
  project: Project,
  warnings: EnvWarning[],
): Promise<Map<string, boolean> | undefined> {
  if (!project.spec) return new Map()
  try {
    const { variables } = await inspect(project)
    return new Map(
      variables.flatMap(({ name, aliases, isSecret }) =>
        [name, ...aliases].map((one) => [one, isSecret]),
      ),
    )
  } catch (error) {
    if (project.isSpecNamed) throw error
    warnings.push({
      code: 'spec-unreadable',
      message: `Every value is masked, since the spec may name secrets: ${(error as Error).message}`,
    })
    return undefined
  }
}

function compare(
  name: string,
  values: (string | undefined)[],
  isSecret: boolean | undefined,
): DiffRow {
  const distinct = [...new Set(values)].filter((value) => value !== undefined)
  const shown = distinct.map((value) => showValue(name, value, isSecret))
  const isAmbiguous = new Set(shown).size < shown.length
  return {
    name,
    status: values.includes(undefined) ? 'partial' : distinct.length > 1 ? 'different' : 'same',
    values: values.map((value) => {
      const index = distinct.indexOf(value as string)
      return index < 0 ? null : shown[index] + (isAmbiguous ? ` (${index + 1})` : '')
    }),
  }
}

/** Compares env files as they are written, without expanding them. */
export async function diff(
  files: readonly string[],
  options: Pick<ToolOptions, 'cwd' | 'spec'> = {},
): Promise<DiffResult> {
  if (!Array.isArray(files) || files.length < 2)
    throw new EnvToolError('Name two or more files, as in: envkeel diff .env .env.production')
  const project = openProject(options)
  const { encoding, sections } = project.settings
  const warnings: EnvWarning[] = []
  const maps = files.map((file) => {
    const values = new Map<string, string>()
    const bytes = readBytes(resolve(project.dir, file), file)
    warnings.push(
      ...readAssignments(bytes, { file, encoding, sections }, ({ name, value }) =>
        values.set(name, value),
      ).warnings,
    )
    return values
  })
  const secrecy = await secrecyOf(project, warnings)

  const names = [...new Set(maps.flatMap((map) => [...map.keys()]))]
  const variables = names.map((name) =>
    compare(
      name,
      maps.map((map) => map.get(name)),
      secrecy ? secrecy.get(name) : true,
    ),
  )
  return {
    ok: variables.every(({ status }) => status === 'same'),
    files: files.map((file, index) => ({
      file,
      coverage: names.length ? (maps[index]?.size ?? 0) / names.length : 1,
    })),
    variables,
    warnings,
  }
}

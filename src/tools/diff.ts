import { resolve } from 'node:path'
import { maskText, secretsIn } from '../core/secrets/masker'
import { isDistinctive, repeatsOneOf } from '../core/secrets/repeats'
import { type Subject, verdictOn } from '../core/secrets/verdict'
import type { EnvWarning } from '../core/spec/options'
import { readAssignments } from '../files/parse'
import { readBytes } from '../files/read-file'
import { mayHaveSwallowedSecret } from '../files/swallowed'
import { EnvToolError } from './project/error'
import { openProject, type Project, type ToolOptions } from './project/project'
import { readSpec } from './read-spec/read-spec'
import { type Subjects, subjectsOf } from './read-spec/subjects'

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

/** A file in a usual place may be no spec at all, so only a named one must be readable. */
async function readSubjects(project: Project, warnings: EnvWarning[]): Promise<Subjects> {
  try {
    return subjectsOf(project.spec ? (await readSpec(project)).variables : [])
  } catch (error) {
    if (project.isSpecNamed) throw error
    const cause = (error as Error).message
    const message = `Every value is masked, since the spec may name secrets: ${cause}`
    warnings.push({ code: 'spec-unreadable', message })
    return (name) => ({ name, secret: true })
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

type Masker = (name: string, value: string) => string

/** Masks the values of some files. A secret in one of them is hidden under every name. */
function maskerFor(files: Map<string, string>[], subjectFor: Subjects): Masker {
  const isSecret = (name: string) => verdictOn(subjectFor(name)) === 'secret'
  function subjectWith(name: string, value: string): Subject {
    const subject = subjectFor(name)
    return mayHaveSwallowedSecret(value, isSecret)
      ? { ...subject, isSecretByDefault: true }
      : subject
  }
  const secrets = files
    .flatMap((values) => [...values])
    .flatMap(([name, value]) => secretsIn(value, subjectWith(name, value)))
  const repeatsSecret = repeatsOneOf(secrets.filter(isDistinctive))
  return (name, value) => maskText(value, subjectWith(name, value), { repeatsSecret })
}

function diffRow(name: string, values: (string | undefined)[], masker: Masker): DiffRow {
  const distinct = [...new Set(values)].filter((value) => value !== undefined)
  const mask = (value: string) => masker(name, value)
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
  const subjectFor = await readSubjects(project, warnings)
  const masker = maskerFor(
    read.map(({ values }) => values),
    subjectFor,
  )

  const names = [...new Set(read.flatMap(({ values }) => [...values.keys()]))]
  const variables = names.map((name) => {
    const valueByFile = read.map(({ values }) => values.get(name))
    return diffRow(name, valueByFile, masker)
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

// The check before a build or a start, which may do without the variables of one side.
import type { EnvIssue } from '../core/spec/options'
import { checkInFull, type FullCheck, type ValidatingOptions } from './check'
import { uniqueBy } from './collections'
import type { Wanted } from './leaks/finder'
import { searchAll } from './leaks/search-all'
import { valuesOf } from './leaks/values'
import { selectWanted } from './leaks/wanted'
import type { Project } from './project/project'
import type { CheckRequest, ClientView } from './read-spec/types'

/** How a gate loads the variables, and which of them it asks for. */
export interface GateRequest
  extends Pick<CheckRequest, 'launch' | 'processEnv' | 'aliases' | 'constants'> {
  /** The framework's, for a call of `cleanEnv` that has none of its own. */
  clientPrefixes: string[]
  /** Whose variables must be set. One that is set must be valid in any case. */
  needs: { server: boolean; client: boolean }
}

/** What a gate found. */
export interface GateResult {
  checked: FullCheck
  views: ClientView[]
  /** What browsers must not get. */
  secrets: Wanted[]
  /** What keeps the gate shut. */
  issues: EnvIssue[]
  /** The variables that are missing, and not needed yet. */
  excused: EnvIssue[]
}

/** The variables that browsers get. */
export const clientNamesIn = (views: ClientView[]): string[] =>
  views.flatMap(({ keys }) => keys.flatMap(({ clientNames }) => clientNames))

/** The raw values that browsers get. */
export const rawValuesIn = (views: ClientView[]): Record<string, string> =>
  Object.fromEntries(views.flatMap(({ rawValues }) => Object.entries(rawValues)))

/** A public value may have a secret in it, as `VITE_URL=${DATABASE_URL}` gives. */
async function issuesOfSecrets(values: Record<string, string>, secrets: Wanted[]) {
  if (secrets.length === 0) return []
  const contents = Object.entries(values).map(([file, value]) => ({
    file,
    chunks: [Buffer.from(value)],
  }))
  const { leaks } = await searchAll(contents, secrets)
  return leaks.map(
    ({ file: name, name: secret }): EnvIssue => ({
      name,
      code: 'invalid',
      message: `Browsers get this variable, and it holds the value of the secret ${secret}`,
      hint: `If that is no secret, give secret: false to the spec of ${secret}, or of ${name} if it has none.`,
    }),
  )
}

/** Validates as the server and as a browser would. */
export async function passGate(
  project: Project,
  { needs, ...wanted }: GateRequest,
  options: ValidatingOptions = {},
): Promise<GateResult> {
  const checked = await checkInFull(options, { ...wanted, wantsSecrets: true }, project)
  const views = checked.judgement.clientViews
  const values = valuesOf(checked, project)
  const clientPrefixes = [...values.clientPrefixes, ...wanted.clientPrefixes]
  const secrets = selectWanted({ ...values, clientPrefixes }).wanted
  const all = [
    ...checked.result.issues,
    ...views.flatMap(({ issues }) => issues),
    ...(await issuesOfSecrets(rawValuesIn(views), secrets)),
  ]
  const issues = uniqueBy(all, ({ name, code }) => `${name} ${code}`)

  const clientNames = clientNamesIn(views)
  function isExcused({ name, code }: EnvIssue): boolean {
    // A group that is missing as a whole has the names of all its variables.
    const isClients = name.split(', ').some((one) => clientNames.includes(one))
    return code === 'missing' && !(isClients ? needs.client : needs.server)
  }
  return {
    checked,
    views,
    secrets,
    issues: issues.filter((issue) => !isExcused(issue)),
    excused: issues.filter(isExcused),
  }
}

import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { withSuggestion } from '../../core/text/near-miss'
import { assertProfile } from '../../files/load'
import { uniqueBy } from '../collections'
import { EnvToolError } from '../project/error'
import { isFile } from '../project/files'
import { projectDir, type ToolOptions } from '../project/project'
import { type ScanOptions, survey } from '../scan/scan'
import { gatherFacts } from './gather'
import { isTestPath } from './known-names'
import { lineage, type Package } from './packages'
import { clientSecret } from './rules/client-secret'
import { committedSecret } from './rules/committed-secret'
import { duplicate } from './rules/duplicate'
import { empty } from './rules/empty'
import { exampleDrift } from './rules/example-drift'
import { invalid } from './rules/invalid'
import { missing } from './rules/missing'
import { naming } from './rules/naming'
import { notIgnored } from './rules/not-ignored'
import { syntax } from './rules/syntax'
import { unused } from './rules/unused'
import { unvalidated } from './rules/unvalidated'
import { weakSecret } from './rules/weak-secret'
import type { Facts, Finding } from './types'

const RULES = [
  missing,
  unused,
  empty,
  duplicate,
  invalid,
  syntax,
  naming,
  exampleDrift,
  unvalidated,
  clientSecret,
  weakSecret,
  committedSecret,
  notIgnored,
]

/** The options of `doctor`. */
export interface DoctorOptions extends ToolOptions, ScanOptions {
  /** The least severity that fails the audit. `error` by default. */
  failOn?: Finding['severity'] | undefined
}

/** What `doctor` found. */
export interface DoctorResult {
  /** Whether no finding is severe enough to fail. */
  ok: boolean
  /** In the order of their files and lines. */
  findings: Finding[]
  /** What could not be looked at. */
  warnings: EnvWarning[]
}

const matches = (pattern: string, name: string) =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`).test(name)

/** Runs the rules that a package's settings, and those of the packages around it, leave on. */
function auditPackage([one, facts]: [Package, Facts]): Finding[] {
  const settings = lineage(one).map((outer) => outer.settings)
  const ignoredRules = settings.flatMap(({ ignoreRules = [] }) => ignoreRules)
  const ignoredNames = settings.flatMap(({ ignoreNames = [] }) => ignoreNames)
  const ids = RULES.map(({ id }) => id)
  const unknown = ignoredRules.find((id) => !ids.includes(id))
  if (unknown !== undefined)
    throw new EnvToolError(
      withSuggestion(
        `package.json: envkeel.ignoreRules: there is no rule ${unknown}.`,
        unknown,
        ids,
      ),
    )

  // A fixture may be broken on purpose, but a real credential in one is still a leak.
  const isFixture = (file = '') => /(^|\/)_*fixtures_*\//.test(file) || isTestPath(one.prefix)
  return RULES.filter(({ id }) => !ignoredRules.includes(id))
    .flatMap(({ id, severity, check }) =>
      check(facts).map((found) => ({ rule: id, severity, ...found })),
    )
    .filter(({ rule, file }) => rule === committedSecret.id || !isFixture(file))
    .filter(({ name }) => !name || !ignoredNames.some((pattern) => matches(pattern, name)))
}

/** Audits a project's env files and code. It needs no spec, and runs no code but a spec module. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorResult> {
  const root = projectDir(options.cwd)
  assertProfile(options.profile ?? '')
  const absent = options.env?.find((file) => !isFile(resolve(root, file)))
  if (absent !== undefined) throw new EnvToolError(`${absent}: There is no such file`)

  const found = await survey(root, options.onProgress)
  const all = (await gatherFacts({ root, found, options })).flatMap(auditPackage)
  const order = ({ file = '', line = 0 }: Finding) => `${file}\0${String(line).padStart(9)}`
  // Several profiles share a file, and each would report its lines.
  const findings = uniqueBy(all, (finding) => `${order(finding)} ${finding.message}`).sort(
    (a, b) => (order(a) < order(b) ? -1 : +(order(a) > order(b))),
  )
  const ok = !findings.some(({ severity }) => severity === 'error' || options.failOn === 'warning')
  return { ok, findings, warnings: found.warnings }
}

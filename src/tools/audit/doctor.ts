import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { withSuggestion } from '../../core/text/near-miss'
import type { ConventionName } from '../../files/conventions/name'
import { assertProfile } from '../../files/stack'
import { compareText, uniqueBy } from '../collections'
import { EnvToolError } from '../project/error'
import { isFile } from '../project/files'
import { assertConvention, projectDir, type ToolOptions } from '../project/project'
import type { ScanOptions } from '../scan/scan'
import { survey } from '../scan/survey'
import { matchesWildcard } from '../text/wildcard'
import { lineage } from '../tree/packages'
import { isFixturePath, isTestPath } from '../tree/paths'
import type { Finding } from './finding'
import { gatherFacts, type PackageFacts } from './gather'
import { clientSecret } from './rules/client-secret'
import { committedSecret } from './rules/committed-secret'
import { duplicate } from './rules/duplicate'
import { empty } from './rules/empty'
import { exampleDrift } from './rules/example-drift'
import { invalid } from './rules/invalid'
import { missing } from './rules/missing'
import { naming } from './rules/naming'
import { notIgnored } from './rules/not-ignored'
import { serverInClient } from './rules/server-in-client'
import { syntax } from './rules/syntax'
import { unused } from './rules/unused'
import { unvalidated } from './rules/unvalidated'
import { weakSecret } from './rules/weak-secret'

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
  serverInClient,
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
  /** Each package whose env files are loaded by another tool's rules. Absent if there is none. */
  conventions?: { dir: string; convention: ConventionName }[]
}

function assertRuleIds(ids: string[]): void {
  const known = RULES.map(({ id }) => id)
  const unknown = ids.find((id) => !known.includes(id))
  if (unknown === undefined) return
  const problem = `package.json: envkeel.ignoreRules: there is no rule ${unknown}.`
  throw new EnvToolError(withSuggestion(problem, unknown, known))
}

/** Runs the rules that a package's settings, and those of the packages around it, leave on. */
function auditPackage({ audited, facts }: PackageFacts): Finding[] {
  const settings = lineage(audited).map((outer) => outer.settings)
  const ignoredRules = settings.flatMap(({ ignoreRules = [] }) => ignoreRules)
  const ignoredNames = settings.flatMap(({ ignoreNames = [] }) => ignoreNames)
  assertRuleIds(ignoredRules)

  const isIgnored = ({ rule, name, file = '' }: Finding) => {
    if (name && ignoredNames.some((pattern) => matchesWildcard(pattern, name))) return true
    // A fixture may be broken on purpose, but a real credential in one is still a leak.
    const isFixture = isFixturePath(file) || isTestPath(audited.prefix)
    return isFixture && rule !== committedSecret.id
  }
  const findings = RULES.filter(({ id }) => !ignoredRules.includes(id)).flatMap((rule) => {
    return rule.check(facts).map((seen) => ({ rule: rule.id, severity: rule.severity, ...seen }))
  })
  return findings.filter((finding) => !isIgnored(finding))
}

function byFileAndLine(one: Finding, other: Finding): number {
  return compareText(one.file ?? '', other.file ?? '') || (one.line ?? 0) - (other.line ?? 0)
}

function conventionsOf(packages: PackageFacts[]): NonNullable<DoctorResult['conventions']> {
  return packages
    .map(({ audited }) => audited)
    .filter(({ convention, envFiles }) => convention !== 'default' && envFiles.length > 0)
    .map(({ prefix, convention }) => ({ dir: prefix.slice(0, -1) || '.', convention }))
}

/** Audits a project's env files and code. It needs no spec, and runs no code but a spec module. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorResult> {
  const root = projectDir(options.cwd)
  assertProfile(options.profile ?? '')
  assertConvention(options.convention)
  const absent = options.env?.find((file) => !isFile(resolve(root, file)))
  if (absent !== undefined) throw new EnvToolError(`${absent}: There is no such file`)

  const found = await survey(root, options)
  if (found.gitFailure) {
    const problem = 'The audit cannot tell what this repository tracks.'
    throw new EnvToolError(`${problem} ${found.gitFailure}`)
  }
  const packages = await gatherFacts({ root, found, options })
  const all = packages.flatMap(auditPackage)
  // Several profiles share a file, and each would report its lines.
  const distinct = uniqueBy(all, ({ file, line, message }) => JSON.stringify([file, line, message]))
  const findings = distinct.sort(byFileAndLine)
  const fails = ({ severity }: Finding) => severity === 'error' || options.failOn === 'warning'
  const conventions = conventionsOf(packages)
  const result = { ok: !findings.some(fails), findings, warnings: found.warnings }
  return conventions.length > 0 ? { ...result, conventions } : result
}

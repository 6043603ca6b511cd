// One audit, from the files to the findings.
import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { assertProfile } from '../../files/stack'
import { byPlace } from '../collections'
import { EnvToolError } from '../project/error'
import { assertFiles } from '../project/files'
import { isRepositoryTop } from '../project/git'
import { assertConvention, projectDir } from '../project/project'
import { type Survey, survey } from '../scan/survey'
import { isTestPath } from '../tree/paths'
import {
  BASELINE_FILE,
  identityOf,
  type Recorded,
  readBaseline,
  recordsOf,
  writeBaseline,
} from './baseline'
import type { DoctorOptions, DoctorResult } from './doctor'
import { applyMends } from './fix'
import { gatherFacts, type PackageFacts } from './gather'
import { judge } from './judge'
import { withoutMinor, withoutMinorAndHabits } from './minor'
import type { Judged } from './types'

/** What `doctor` gives, with each message still in its parts. */
export interface AuditResult extends Omit<DoctorResult, 'findings'> {
  findings: Judged[]
}

type Examination = Omit<AuditResult, 'ok'>

function conventionsOf(packages: PackageFacts[]): Pick<DoctorResult, 'conventions'> {
  const conventions = packages
    .map(({ audited }) => audited)
    .filter(({ convention, envFiles }) => convention !== 'default' && envFiles.length > 0)
    .map(({ prefix, convention }) => ({ dir: prefix.slice(0, -1) || '.', convention }))
  return conventions.length > 0 ? { conventions } : {}
}

function absentSubmodulesOf({ root, submodules }: Survey): EnvWarning[] {
  const message = 'The submodule is not checked out, so what its code reads is not known'
  return submodules
    .filter((prefix) => !isRepositoryTop(resolve(root, prefix)))
    .map((prefix) => ({ code: 'unreadable', message, file: prefix.slice(0, -1) }))
}

async function examine(root: string, options: DoctorOptions): Promise<Examination> {
  // No rule judges what tests read, and parsing is most of the time that an audit takes.
  const found = await survey(root, { ...options, isWanted: (file) => !isTestPath(file) })
  if (found.gitFailure) {
    const problem = 'The audit cannot tell what this repository tracks.'
    throw new EnvToolError(`${problem} ${found.gitFailure}`)
  }
  const packages = await gatherFacts({ root, found, options })
  const findings = judge(packages, found).sort(byPlace)
  const warnings = [...found.warnings, ...absentSubmodulesOf(found)]
  return { findings, warnings, ...conventionsOf(packages) }
}

function withoutKnown(examination: Examination, recorded: Recorded[]): Examination {
  const known = new Set(recorded.map(identityOf))
  const current = new Set(examination.findings.flatMap(recordsOf).map(identityOf))
  const knownAsProven = new Set(recorded.filter(({ proven }) => proven).map(identityOf))
  const isKnown = (finding: Judged) =>
    recordsOf(finding).some((one) => (one.proven ? knownAsProven : known).has(identityOf(one)))
  const findings = examination.findings.filter((finding) => !isKnown(finding))
  const baseline = {
    file: BASELINE_FILE,
    hidden: examination.findings.length - findings.length,
    gone: [...known].filter((identity) => !current.has(identity)).length,
  }
  return { ...examination, findings, baseline }
}

/** What is left to report of all that was found. */
function reportOf(all: Examination, recorded: Recorded[] | undefined, options: DoctorOptions) {
  const unknown = recorded ? withoutKnown(all, recorded) : all
  // A project that keeps a baseline wants to hear of each new variable, whatever its habits.
  const select = recorded ? withoutMinor : withoutMinorAndHabits
  const findings = options.all ? unknown.findings : select(unknown.findings)
  const minor = unknown.findings.length - findings.length
  return { ...unknown, findings, ...(minor > 0 ? { minor } : {}) }
}

/** Mends what a report would show, as far as that is safe, and looks again. */
async function examineAndFix(
  root: string,
  recorded: Recorded[] | undefined,
  options: DoctorOptions,
): Promise<Examination> {
  const before = await examine(root, options)
  const mends = reportOf(before, recorded, options).findings.flatMap(({ mend }) => mend ?? [])
  const { fixes, warnings } = applyMends(root, mends)
  const after = fixes.length > 0 ? await examine(root, options) : before
  return { ...after, warnings: [...after.warnings, ...warnings], fixes }
}

/** Runs an audit. */
export async function audit(options: DoctorOptions): Promise<AuditResult> {
  const root = projectDir(options.cwd)
  assertProfile(options.profile ?? '')
  assertConvention(options.convention)
  assertFiles(root, options.env)
  // It is read first even to be replaced, so that one of a later release is not lost.
  const stored = readBaseline(root)

  const all = await (options.fix ? examineAndFix(root, stored, options) : examine(root, options))
  const recorded = options.updateBaseline ? writeBaseline(root, all.findings) : stored
  const report = reportOf(all, recorded, options)
  const fails = ({ severity }: Judged) => severity === 'error' || options.failOn === 'warning'
  return { ok: !report.findings.some(fails), ...report }
}

/** The public form of a result, with the problem and the advice in one message. */
export function toDoctorResult(result: AuditResult): DoctorResult {
  const findings = result.findings.map(
    ({ problem, advice, isProven, isOfProject, places, isMinor, habit, mend, ...finding }) => ({
      ...finding,
      message: advice ? `${problem} ${advice}` : problem,
    }),
  )
  return { ...result, findings }
}

import type { EnvWarning } from '../../core/spec/options'
import type { ConventionName } from '../../files/conventions/name'
import type { ToolOptions } from '../project/project'
import type { ScanOptions } from '../scan/scan'
import { audit, toDoctorResult } from './audit'
import type { Finding, Fix } from './finding'

/** The options of `doctor`. */
export interface DoctorOptions extends ToolOptions, ScanOptions {
  /** The least severity that fails the audit. `error` by default. */
  failOn?: Finding['severity'] | undefined
  /** Also gives the minor findings, which a maintainer will most likely leave as they are. */
  all?: boolean | undefined
  /** Records today's findings in `envkeel-baseline.json`, so that later runs report only new ones. */
  updateBaseline?: boolean | undefined
  /** Adds the names that the template lacks to it, and the env files that git should ignore to `.gitignore`. */
  fix?: boolean | undefined
}

/** What `doctor` found. */
export interface DoctorResult {
  /** Whether no finding is severe enough to fail. */
  ok: boolean
  /** In the order of their files and lines. Those in the baseline are left out. */
  findings: Finding[]
  /** How many minor findings are left out, which `all` would give. Absent if there is none. */
  minor?: number
  /** What could not be looked at. */
  warnings: EnvWarning[]
  /** Each package whose env files are loaded by another tool's rules. Absent if there is none. */
  conventions?: { dir: string; convention: ConventionName }[]
  /** How many findings the baseline hides, and how many of its entries are found no more. Absent without one. */
  baseline?: { file: string; hidden: number; gone: number }
  /** What `fix` has added. Absent without that option. */
  fixes?: Fix[]
}

/** Audits a project's env files and code. It needs no spec, and runs no code but a spec module. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorResult> {
  return toDoctorResult(await audit(options))
}

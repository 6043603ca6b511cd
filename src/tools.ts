export { type DoctorOptions, type DoctorResult, doctor } from './audit/doctor'
export type { Finding } from './audit/types'
export { type GenerateOptions, type GenerateResult, generate } from './generate/generate'
export { envMatrix } from './generate/matrix'
export { type InitOptions, type InitResult, init } from './init/init'
export { EnvToolError } from './project/error'
export { type ScanOptions, type ScanResult, scan } from './scan/scan'
export {
  type CheckOptions,
  type CheckResult,
  check,
  type ExplainResult,
  explain,
} from './tasks/check'
export { type DiffResult, diff } from './tasks/diff'
export { type HookResult, installHook, uninstallHook } from './tasks/hook'
export { type RunOptions, type RunResult, run } from './tasks/run'

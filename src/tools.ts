export { type DoctorOptions, type DoctorResult, doctor } from './tools/audit/doctor'
export type { Finding } from './tools/audit/types'
export {
  type CheckOptions,
  type CheckResult,
  check,
  type ExplainResult,
  explain,
} from './tools/check'
export { type DiffResult, diff } from './tools/diff'
export { type GenerateOptions, type GenerateResult, generate } from './tools/generate/generate'
export { envMatrix } from './tools/generate/matrix'
export { type HookResult, installHook, uninstallHook } from './tools/hook'
export { type InitOptions, type InitResult, init } from './tools/init/init'
export { EnvToolError } from './tools/project/error'
export { type RunOptions, type RunResult, run } from './tools/run'
export { type ScanOptions, type ScanResult, scan } from './tools/scan/scan'

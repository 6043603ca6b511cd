export { type DoctorOptions, type DoctorResult, doctor } from './audit/doctor'
export type { Finding } from './audit/finding'
export {
  type CheckOptions,
  type CheckResult,
  check,
  type ExplainResult,
  explain,
} from './check'
export { type DiffResult, diff } from './diff'
export type { GenerateOptions, GenerateResult } from './generate/contract'
export { generate } from './generate/generate'
export { envMatrix } from './generate/matrix'
export { type HookResult, installHook, uninstallHook } from './hook/hook'
export { init } from './init/init'
export type { InitOptions, InitResult } from './init/options'
export type { Leak } from './leaks/leak'
export { type LeaksOptions, type LeaksResult, leaks } from './leaks/leaks'
export { type ListedVariable, type ListOptions, type ListResult, list } from './list/list'
export { EnvToolError } from './project/error'
export { type RunOptions, type RunResult, run } from './run/run'
export { type ScanOptions, type ScanResult, scan } from './scan/scan'

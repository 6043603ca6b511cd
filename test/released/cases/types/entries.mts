// Every released type can still be imported, and the other entries keep their signatures.
export type {
  BaseValidator,
  CleanedEnv,
  CleanedEnvAccessors,
  CleanOptions,
  EnvError,
  EnvIssue,
  EnvMissingError,
  EnvValidationError,
  EnvWarning,
  ExactValidator,
  Explanation,
  GroupOptions,
  ListOptions,
  Middleware,
  OptionalValidatorSpec,
  Output,
  Redacted,
  ReporterOptions,
  RequiredValidatorSpec,
  SafeResult,
  Source,
  Spec,
  Specs,
  SpecsOutput,
  StandardSchema,
  StrictProxyMiddlewareOptions,
  StructuredValidator,
  ValidatorSpec,
} from 'envkeel'
export type {
  EnvChanges,
  EnvFileError,
  EnvWatcher,
  LoadEnvOptions,
  ParsedEnvFile,
  ParseOptions,
  WatchEnvOptions,
} from 'envkeel/node'
export type {
  CheckOptions,
  CheckResult,
  DiffResult,
  DoctorOptions,
  DoctorResult,
  EnvToolError,
  ExplainResult,
  Finding,
  GenerateOptions,
  GenerateResult,
  HookResult,
  InitOptions,
  InitResult,
  RunOptions,
  RunResult,
  ScanOptions,
  ScanResult,
} from 'envkeel/tools'

import envkeel, { type BaseValidator, EnvError, makeValidator, port } from 'envkeel'
import { file, loadEnv, parseEnvFile, watchEnv } from 'envkeel/node'
import { check, diff, doctor, envMatrix, generate, run } from 'envkeel/tools'

export const path: string = envkeel.cleanEnv(loadEnv({ files: ['a'] }), { A: file() }).A
export const values: Record<string, string> = parseEnvFile(new Uint8Array()).values
watchEnv({ PORT: port() }).onChange(({ PORT }) => PORT?.new.toFixed(), ['PORT'])

export const explicit: BaseValidator<number> = makeValidator<number>(Number.parseInt, 'count')
export const mapped: BaseValidator<number>[] = [Number].map((parse) => makeValidator(parse))
export const parser: Parameters<typeof makeValidator>[0] = (input) => input.length
export const errors: TypeError[] = [new EnvError(), new EnvError('bad', { cause: 1 })]
export class OwnError extends EnvError {
  constructor(readonly field: string) {
    super(`${field} is bad`)
  }
}

export const rows: Record<string, string>[] = envMatrix({ PORT: port() })
export const results: Promise<{ ok: boolean }>[] = [
  check({ spec: { PORT: port() }, pure: true }),
  diff(['a', 'b']),
  doctor({ failOn: 'warning' }),
  generate('docs', { output: '-' }),
  run(['true']),
]

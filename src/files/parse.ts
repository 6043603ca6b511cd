import { put } from '../core/runtime/properties'
import type { EnvWarning } from '../core/spec/options'
import { type DecodeOptions, decode } from './decode'
import { type Assignment, tokenize, type Visitor } from './tokenize'
import { collectWarnings } from './warnings'

/** The options of `parseEnvFile`. */
export interface ParseOptions extends DecodeOptions {
  /** Reads `PORT` under a `[SERVER]` header as `SERVER_PORT`. */
  sections?: boolean | undefined
}

/** What an env file holds. */
export interface ParsedEnvFile {
  /** The values by name, not expanded. */
  values: Record<string, string>
  /** The lines that may not mean what they seem to. */
  warnings: EnvWarning[]
}

/** `parseEnvFile`, which also shows each assignment to `onAssignment`, and may `walk` the text in another way. */
export function readAssignments(
  input: string | Uint8Array | ArrayBuffer,
  options: ParseOptions,
  onAssignment?: (assignment: Assignment) => void,
  walk = (text: string, visitor: Visitor) =>
    tokenize(text, visitor, { sections: options.sections }),
): ParsedEnvFile {
  const { file } = options
  const values: Record<string, string> = {}
  const warnings: EnvWarning[] = []
  const warn = collectWarnings(warnings)
  walk(decode(input, options), {
    warn: (code, line, name) => warn(code, { file, line, name }),
    assign(assignment) {
      const { name, line } = assignment
      const isRepeat = Object.hasOwn(values, name)
      // dotenv reads a fragment as a variable, so `values` has it. Nothing else does.
      put(values, name, assignment.value)
      if (assignment.isFragment) return
      if (isRepeat) warn('duplicate', { file, line, name })
      onAssignment?.(assignment)
    },
  })
  return { values, warnings }
}

/** Parses the text or bytes of an env file, as dotenv would. Throws an `EnvFileError` for bytes that are no text. */
export const parseEnvFile = (
  input: string | Uint8Array | ArrayBuffer,
  options: ParseOptions = {},
): ParsedEnvFile => readAssignments(input, options)

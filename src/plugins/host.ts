// What both plugins do to the process of the framework that runs them.
import { globals } from '../core/runtime/globals'
import { PHASE_VARIABLE, type Phase } from '../core/runtime/phase'
import type { EnvIssue } from '../core/spec/options'
import { formatReport } from '../core/wording/report'

/** The options that both plugins take. */
export interface PluginOptions {
  /** The spec's file, from the project's directory. By default it is found as the command finds it. */
  spec?: string | undefined
  /** Whether a build needs the server's variables too. By default it does without them. */
  server?: boolean | undefined
  /** Whether the public values come when the app runs, so that a build does without them. */
  runtime?: boolean | undefined
}

/** Tells the app's modules of a phase, or of none, in this process and those that it starts. */
export function announce(phase: Phase | undefined): void {
  globals[PHASE_VARIABLE] = phase
  if (phase) process.env[PHASE_VARIABLE] = phase
  else delete process.env[PHASE_VARIABLE]
}

/** An error that a framework prints as its message alone: our stack would be noise to its user. */
export function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: `Error: ${message}\n` })
}

/** Why the spec could not be read. What is a flag of the command is an option of a plugin. */
export const causeOf = (error: unknown): string =>
  (error as Error).message.replace('--spec', "the plugin's option spec")

/** The report as an error. */
export const reportError = (issues: EnvIssue[]): Error => withoutStack(formatReport(issues))

/** Throws for options that are not a plugin's. A misspelt one would switch a check off in silence. */
export function checkPluginOptions(options: PluginOptions, plugin: string): void {
  const types: Record<string, string> = { spec: 'string', server: 'boolean', runtime: 'boolean' }
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${plugin} takes an object of options`)
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, key)) {
      throw new TypeError(`${plugin} has no option ${key}. It has ${Object.keys(types).join(', ')}`)
    }
    if (value !== undefined && typeof value !== types[key]) {
      throw new TypeError(`${plugin}: ${key} must be a ${types[key]}`)
    }
  }
}

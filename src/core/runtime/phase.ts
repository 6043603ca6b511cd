import { globals } from './globals'

/**
 * What a plugin tells the code that its framework runs. A `dev` server must outlive a bad env, and a
 * `build` has been found to lack only what it may lack.
 */
export type Phase = 'dev' | 'build'

/**
 * It is a variable of the process, so that the framework's workers inherit it. It is a global too,
 * since `next dev` resets the process's variables when an env file is saved.
 */
export const PHASE_VARIABLE = 'ENVKEEL_PHASE'

/** Whether a plugin has announced this phase. Deno would ask the user for the permission to look. */
export function isInPhase(phase: Phase): boolean {
  if (globals[PHASE_VARIABLE] === phase) return true
  return !globals.Deno && globals.process?.env?.[PHASE_VARIABLE] === phase
}

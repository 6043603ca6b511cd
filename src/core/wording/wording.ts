import type { Failure, Resolution } from '../resolve/outcome'
import type { EnvIssue, EnvWarning } from '../spec/options'

/** What is said of one failure. */
export interface Description extends Pick<EnvIssue, 'message' | 'hint'> {
  /** Where the value was set, if the source can tell. */
  place?: Pick<EnvIssue, 'file' | 'line'>
  /** What a user's parser threw, if no secret can be in it. A reporter then gets that very error. */
  userError?: unknown
}

/** Where a report or a warning goes, and how the program stops after a report. */
export interface Outlet {
  print(report: string): void
  warn(warning: EnvWarning): void
  exitOrThrow(error: Error): void
}

/**
 * How a person is told what has gone wrong. It is all that differs between the builds: `#wording`
 * is `brief.ts` for a browser, and `full.ts` everywhere else.
 */
export interface Wording {
  /** Gives the function that describes each failure of one validation. */
  describerFor(resolution: Resolution): (failure: Failure) => Description
  /** The report. It has colours if it is for a `stream` that shows them. */
  formatReport(issues: EnvIssue[], stream?: { isTTY?: boolean }): string
  /** A question that offers the name that was probably meant, if there is one. */
  didYouMean(name: string, candidates: string[]): string | undefined
  /** Makes `console.log` hide an env's secrets, where the console lets an object choose. */
  maskInLogs<T extends object>(env: T): T
  outlet: Outlet
}

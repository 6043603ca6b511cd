/** One thing that the audit found. It never holds a value. */
export interface Finding {
  /** The rule's stable id. */
  rule: string
  /** Only errors fail the audit, unless `failOn` says otherwise. */
  severity: 'error' | 'warning'
  /** The variable that it concerns. */
  name?: string
  /** From the audited directory, with forward slashes. */
  file?: string
  /** From 1. */
  line?: number
  /** What is wrong, and the mend. */
  message: string
}

/** A line that the audit has added to the end of a file. */
export interface Fix {
  /** From the audited directory, with forward slashes. */
  file: string
  text: string
}

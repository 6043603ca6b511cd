/** One place where a secret stands. It never holds the value. */
export interface Leak {
  /** The variable. */
  name: string
  /** From the project's directory, with forward slashes. */
  file: string
  /** From 1. */
  line: number
}

/** What to do about a leak. */
export const LEAK_ADVICE = [
  'Take each value out, and revoke it if it was ever published.',
  'If one is no secret, give its spec secret: false. A dummy value may go in .env.example.',
]

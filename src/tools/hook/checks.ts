/** The commands that run before a commit, each with its flags. */
export const CHECKS = {
  doctor: 'doctor --quiet',
  leaks: 'leaks --staged --if-any --quiet',
}

/** `doctor` or `leaks`. */
export type CheckName = keyof typeof CHECKS

/** The checks in the order that they run. */
export const CHECK_NAMES = Object.keys(CHECKS) as CheckName[]

/** envkeel's own convention, and those of the tools that it knows. */
export const CONVENTION_NAMES = [
  'default',
  'next',
  'vite',
  'expo',
  'cra',
  'nuxt',
  'bun',
  'dotenv-flow',
  'compose',
  'docker',
] as const

/** Whose way of loading env files to follow. */
export type ConventionName = (typeof CONVENTION_NAMES)[number]

/** Whether `candidate` names a convention. */
export const isConventionName = (candidate: unknown): candidate is ConventionName =>
  CONVENTION_NAMES.some((name) => name === candidate)

/** What to say of an option that names none. */
export const CONVENTION_ADVICE = `convention must be one of ${CONVENTION_NAMES.join(', ')}`

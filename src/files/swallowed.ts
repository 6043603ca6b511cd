/** A line that a missing quote has taken into the value above it. */
const SWALLOWED_LINE = /\n\w+=/
/** A name that a lost line break has run into the value before it. */
const SWALLOWED_NAME = /[A-Z][A-Z\d_]{0,63}(?==)/g

/** Whether a value from a file may have swallowed the assignment of a secret. */
export function mayHaveSwallowedSecret(value: string, isSecret: (name: string) => boolean) {
  if (!value.includes('=')) return false
  const names = value.match(SWALLOWED_NAME) ?? []
  return SWALLOWED_LINE.test(value) || names.some((name) => isSecret(name))
}

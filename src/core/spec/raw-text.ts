/** A raw value as text. A source may hold real numbers, booleans, dates and JSON values. */
export function rawText(raw: unknown): string {
  if (typeof raw !== 'object' || raw instanceof RegExp) return String(raw)
  const ownJson = (raw as { toJSON?(): unknown } | null)?.toJSON?.()
  return String(ownJson ?? JSON.stringify(raw))
}

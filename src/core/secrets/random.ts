import { isPlaceholder } from './placeholders'

/** Whether a value looks generated: long, with no spaces, varied, and not a row of words. */
export function looksRandom(value: string): boolean {
  if (
    value.length < 16 ||
    /\s|^[.~]?\/.*[/.]|:\/\/|\$\{|^encrypted:/.test(value) ||
    isPlaceholder(value)
  )
    return false
  const switches = value.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0
  return new Set(value).size >= 9 && switches >= Math.min(value.length / 5, 8)
}

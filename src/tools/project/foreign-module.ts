// Many projects have an `env.ts` of their own making, which stands where a spec is looked for.
import { isBuiltin } from 'node:module'

/** No spec of ours can come from these. */
const OTHER_LIBRARIES =
  /^(zod|joi|@hapi\/joi|yup|valibot|arktype|envsafe|env-var|convict|dotenv[\w-]*|server-only)(\/|$)/
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`](?<specifier>[^"'`\n]*)/g
/** A spec that is written by hand, or a call whose import is lacking. */
const SIGNS_OF_SPECS = /\b(_parse|cleanEnv)\b/
const COMPUTED_IMPORT = /\b(import|require)\s*\(\s*[^\s"']/

/** Whether a module's text imports envkeel or envalid. */
export const importsOurs = (text: string): boolean => /["'](envkeel|envalid)/.test(text)

/** Whether a module is a spec of znv or t3-env. */
export const isOfOtherLibrary = (text: string): boolean =>
  /["'](znv|@t3-oss\/env-)/.test(text) && !importsOurs(text)

/**
 * Whether a module's text proves that it has no specs. One that imports unknown code may get them
 * from there.
 */
export function isForeignModule(text: string): boolean {
  if (isOfOtherLibrary(text)) return true
  if (COMPUTED_IMPORT.test(text) || SIGNS_OF_SPECS.test(text)) return false
  const specifiers = [...text.matchAll(SPECIFIER)].map(({ groups }) => groups?.specifier ?? '')
  return specifiers.every((specifier) => isBuiltin(specifier) || OTHER_LIBRARIES.test(specifier))
}

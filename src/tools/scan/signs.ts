// What a file's text shows of its use of the env, before it is parsed.

/** Matches the text of a file that may hold a spec. */
export const IMPORTS_A_LIBRARY = /["'](envkeel|envalid|znv|@t3-oss\/env-)/
/** The same for a spec that may be run. */
export const IMPORTS_ENVKEEL_OR_ENVALID = /["'](envkeel|envalid)["'/]/
/** A spread of the env, `Object.assign`, or t3-env's `runtimeEnv`. */
export const MAY_MERGE_ENV = /\.\.\.[\w.]*env\b|Object\.assign|runtimeEnv/i
/** NestJS's `forRoot({ validate })`, or a function that has the signature of its `validate`. */
export const HAS_A_VALIDATOR =
  /ConfigModule\.forRoot|\bvalidate\w*( = )?\(\s*\w+: Record<string, (unknown|any)>/
/** A call that makes or extends an object's schema. */
export const HAS_A_SCHEMA = /\.(object|strictObject|looseObject|keys|append|extend)\(|\benvField\b/

/** A key of a Zod or Joi object that is named as a variable is. */
export const HAS_A_KEY_LIKE_A_VARIABLE = /_[A-Z\d]+: (z|[jJ]oi)\b/
/** The path of a module of settings. */
export const OF_SETTINGS = /(^|[/._-])(env(ironment)?|config(uration)?)([/._-]|$)/

/** What has a member called `env`. */
const HOLDERS_OF_ENV = [
  // Not `process.exit`, and not a word in a sentence.
  /\b(process|Bun|Deno)\b(?!\.(?!env\b)\w| (?!as\b|satisfies\b)[a-z])/,
  /import\.meta/,
  /[$:]env\//,
  /["'](bun|std-env|cloudflare:workers|@?prisma\/config)["']|datasource/,
]
/** The ways to read a variable without such a holder. */
const OTHER_READERS = [
  /[cC]onfigService|\bloadEnv\b|validationSchema|envField|runtimeConfig|ProcessEnv|plainTo(Class|Instance)/,
  /\b[eE]nv(ironment)?(Service|Vars?)?(\.\w+)?(<[^>]*>)?\(\s*["'`][A-Z]/,
  IMPORTS_A_LIBRARY,
  HAS_A_VALIDATOR,
  HAS_A_KEY_LIKE_A_VARIABLE,
]

/** Whether a file can hold a read by itself. Most cannot, and are never parsed. */
export function mayUseEnv(text: string): boolean {
  const matches = (pattern: RegExp) => pattern.test(text)
  return (/\benv\b/.test(text) && HOLDERS_OF_ENV.some(matches)) || OTHER_READERS.some(matches)
}

import { resolve } from 'node:path'
import { hasCredential, looksRandom } from '../../core/secrets/credentials'
import { isSecretName } from '../../core/secrets/names'
import { showValue } from '../../core/secrets/show'
import { definitionsOf } from '../../core/source/origins'
import { rawText } from '../../core/spec/raw-text'
import { readEnvFile } from '../audit/env-files'
import { isSetByPlatform } from '../audit/known-names'
import { findPackages, type Package } from '../audit/packages'
import { isTestPath } from '../audit/test-paths'
import type { Entry } from '../audit/types'
import { byName } from '../collections'
import { readText, shortPath } from '../project/files'
import type { Project, ToolOptions } from '../project/project'
import { accepts } from '../read-spec/accepts'
import { loadRequested } from '../read-spec/answer'
import { type Draft, specOf } from '../read-spec/data/draft'
import { survey } from '../scan/scan'
import { EXPRESSION, type Use } from '../scan/types'
import { splitLines } from '../text/lines'

/** Digits that name something rather than count it. */
const IDENTIFIER = /(^|_)(ID|SID|ZIP|CODE|PHONE|NUMBER|VERSION|PIN|TAG|SHA|NAME|USER|ACCOUNT)S?$/

/** In order: a validator, the names that suggest it, and the values that suggest it under any name. */
const CANDIDATES: [validator: string, name?: RegExp, value?: RegExp][] = [
  ['port', /(^|_)PORT$/],
  ['bool', /^(IS|HAS|USE|ENABLE|DISABLE)_|_(ENABLED|DISABLED)$/, /^(true|false)$/i],
  ['int', undefined, /^-?\d+$/],
  ['num', undefined, /^-?[\d.]+$/],
  ['url', /_UR[LI]$/, /^[\w+]+:\/\/[^,]*$/],
  ['email', /_EMAIL$/, /^[\w.+-]+@[\w.-]+$/],
  ['host', /(^|_)HOST$/],
  ['json', undefined, /^[[{]/],
]

/** Whether a validator gives back the very value that was written. */
function keeps(validator: string, text: string): boolean {
  const spec = specOf({ validator, options: {} })
  if (!accepts(spec, text)) return false
  return (
    validator === 'bool' ||
    (validator === 'json' ? !/\d{16}/.test(text) : rawText(spec._parse(text)) === text)
  )
}

function inferValidator(name: string, values: string[]): string {
  const isText = isSecretName(name) || IDENTIFIER.test(name)
  const found = CANDIDATES.find(([validator, byName, byValue]) => {
    const isSuggested =
      byName?.test(name) || (values.length && values.every((value) => byValue?.test(value)))
    return (
      isSuggested &&
      !(isText && validator !== 'url') &&
      values.every((value) => keeps(validator, value))
    )
  })
  return found?.[0] ?? 'str'
}

/** The comment right above a template's line, unless it could hold a value. */
function describe(entry: Entry | undefined, lines: (file: string) => string[]): string | undefined {
  const text =
    entry && /^#+\s+([^-=#].*)/.exec(lines(entry.file)[entry.line - 2]?.trim() ?? '')?.[1]
  const isRisky =
    text && (/=|:\/\/\S*@/.test(text) || hasCredential(text) || text.split(/\s+/).some(looksRandom))
  return isRisky ? undefined : text
}

function toDraft(
  name: string,
  written: string[],
  uses: Use[],
  isSet: boolean,
  desc: string | undefined,
): Draft {
  const fallbacks = [...new Set(uses.flatMap(({ fallback }) => fallback ?? []))]
  const literals = fallbacks.filter((fallback) => fallback !== EXPRESSION)
  const values = [...written, ...literals].filter((value) => value.trim())
  const validator = inferValidator(name, values)
  const looksSecret = values.some((value) => hasCredential(value) || looksRandom(value))
  const options: Draft['options'] = {
    ...(desc && { desc }),
    ...(looksSecret && !isSecretName(name) && { secret: true }),
  }

  const [fallback] = fallbacks.length === 1 ? literals : []
  const isUsable =
    fallback !== undefined &&
    !looksSecret &&
    showValue(name, fallback) === fallback &&
    (fallback.trim() || validator === 'str')
  if (isUsable) options.default = specOf({ validator, options: {} })._parse(fallback)
  else if (
    !isSet ||
    (uses.length &&
      uses.every(
        ({ optional, fallback }) => optional && (fallback === undefined || !isSecretName(name)),
      ))
  )
    options.default = undefined
  return { name, validator, options }
}

/** Drafts a spec for each variable of the env files and the code. What is not set today is optional, so that `check` passes. */
export async function inferDrafts(
  { dir, settings }: Project,
  { env, profile }: ToolOptions,
  onProgress?: (done: number, total: number) => void,
): Promise<Draft[]> {
  const source = loadRequested({ dir, settings, check: { env, profile } }, { onWarning() {} })
  const own = findPackages(dir, await survey(dir, onProgress))[0] as Package
  const files = env?.length
    ? env.map((file) => readEnvFile(dir, shortPath(dir, resolve(dir, file)), 'outside', settings))
    : own.envFiles.filter(({ file }) => !file.includes('/'))
  const entriesOf = (areTemplates: boolean) =>
    byName(
      files
        .filter(({ isTemplate }) => isTemplate === areTemplates)
        .flatMap(({ entries }) => entries),
    )
  const [real, listed] = [entriesOf(false), entriesOf(true)]
  const uses = byName(own.uses.filter(({ kind, file }) => kind !== 'write' && !isTestPath(file)))
  const texts = new Map(
    files
      .filter(({ isTemplate, entries }) => isTemplate && entries.length)
      .map(({ file }) => [file, splitLines(readText(resolve(dir, file), file, settings.encoding))]),
  )

  const fromCode = [...uses.keys()]
    .filter((name) => name === 'PORT' || !isSetByPlatform(name, !!own.framework))
    .sort()
  return [...new Set([...listed.keys(), ...real.keys(), ...fromCode])].map((name) => {
    const current = Object.hasOwn(source, name) ? source[name] : undefined
    const written = (real.get(name) ?? listed.get(name) ?? [])
      .map(({ value }) => value)
      .filter((value) => !value.includes('$'))
    // A file that only NODE_ENV picked may not be there for the next check.
    const isLasting = (file = '') =>
      file && (profile || env?.length || /^\.env(\.local)?$/.test(file))
    const isSet =
      !!current?.trim() && definitionsOf(source, name).some(({ file }) => isLasting(file))
    const desc = describe(listed.get(name)?.[0], (file) => texts.get(file) ?? [])
    return toDraft(
      name,
      [...written, ...(current ? [current] : [])],
      uses.get(name) ?? [],
      isSet,
      desc,
    )
  })
}

import { sep } from 'node:path'
import { isJsonError, maskEchoes } from '../../../core/secrets/echoes'
import { secretsIn } from '../../../core/secrets/masker'
import { partsOf } from '../../../core/secrets/parts'
import { maskPasswords } from '../../../core/secrets/passwords'
import { isPlaceholder } from '../../../core/secrets/placeholders'
import { isDistinctive } from '../../../core/secrets/repeats'
import type { SpecData } from '../../../core/spec/types'
import { defaultsOf, planAll } from '../describe'
import { defaultInSchema } from '../schemas/reveal'
import { maskerOf } from '../secrets-masker'
import { subjectsOfPlans } from '../subjects'
import type { Declaration } from '../types'
import { writeValue } from '../value-text'

/** The secrets among the values that a module could see. */
export function secretsAmong(
  values: Record<string, string | undefined>,
  declarations: Declaration[],
): string[] {
  const subjectFor = subjectsOfPlans(planAll(declarations))
  return Object.entries(values).flatMap(([name, value]) => secretsIn(value, subjectFor(name)))
}

/** Makes secret each spec whose default the module has built from a secret. */
export function taintDefaults(specs: object, secrets: string[]): void {
  const distinctive = secrets
    .flatMap(partsOf)
    .filter((secret) => isDistinctive(secret) && !isPlaceholder(secret))
  for (const spec of Object.values(specs) as SpecData[]) {
    const defaults = defaultsOf({ ...spec, default: spec.default ?? defaultInSchema(spec) })
    const texts = defaults.map(({ value }) => maskPasswords(writeValue(spec, value)))
    if (distinctive.some((secret) => texts.some((text) => text.includes(secret))))
      Reflect.set(spec, 'secret', true)
    if (spec._members) taintDefaults(spec._members, secrets)
  }
}

/** These name files and modules, which masking by the word would garble. */
const LOADER_MESSAGE = /^(ParseError|Cannot find|Bad spec|it called process|it was still waiting)/
const STACK = /\n(Require stack:| +at ).*/s
const MAX_SUMMARY_LENGTH = 300

const inOneLine = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .join(' ')

/** What a module threw, as one line with no stack and no secret. */
export function summarize(thrown: unknown, dir: string, secrets: string[]): string {
  const whole = String((thrown as Error | undefined)?.message ?? thrown)
    .replace(STACK, '')
    .replaceAll(dir + sep, '')
  const shortened = (text: string) => inOneLine(text).slice(0, MAX_SUMMARY_LENGTH)
  const text = shortened(whole)
  if (isJsonError(text)) return 'it parsed text that is not valid JSON'
  if (!LOADER_MESSAGE.test(text)) return maskEchoes(maskPasswords(text), secrets.map(inOneLine))
  return shortened(maskerOf(secrets)(whole))
}

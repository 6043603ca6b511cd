import { isPlaceholder } from '../../../core/secrets/placeholders'
import { EXPRESSION } from '../../scan/types'
import { credentialIn } from '../credential-in'
import { at, deployedUses, effectiveEntries, isSecretVariable } from '../queries'
import type { Rule } from '../types'

/** A secret is a placeholder, or code has a fallback for it that anyone can read. */
export const weakSecret: Rule = {
  id: 'weak-secret',
  severity: 'error',
  check(facts) {
    const isSetting = (value: string) =>
      /^(true|false|\d{1,3})$|^[.~]*\/[\w./-]+$|\.(pem|key|json)$/.test(value)
    const placeholders = effectiveEntries(facts)
      .filter(
        ({ entry: { name, file }, value }) =>
          value?.trim() &&
          !isSetting(value) &&
          !/\.(test|development|dev)\b/.test(file) &&
          isSecretVariable(facts, name, value) &&
          isPlaceholder(value),
      )
      .map(({ entry }) => ({
        ...at(entry),
        ...(!/\.prod/.test(entry.file) &&
          facts.profile !== 'production' && { severity: 'warning' as const }),
        message: `${entry.name} is a placeholder. Replace it with the real secret, or a long random one.`,
      }))
    const fallbacks = deployedUses(facts)
      .filter(
        ({ name, fallback }) =>
          fallback &&
          fallback !== EXPRESSION &&
          !isSetting(fallback) &&
          (isSecretVariable(facts, name, fallback) ||
            credentialIn(facts, { name, value: fallback })),
      )
      .map((use) => ({
        ...at(use),
        message: `${use.name} falls back to a value in the code. Remove the fallback, so that a deploy without it fails.`,
      }))
    return [...placeholders, ...fallbacks]
  },
}

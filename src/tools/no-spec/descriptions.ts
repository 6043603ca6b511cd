import { isSecretName } from '../../core/secrets/names'
import type { EnvFile } from '../audit/types'
import { descriptionsIn } from '../init/template-comments'

/**
 * The comments of some templates, but for those above a secret, which may give it away in plain
 * words.
 */
export function printableDescriptionsIn(
  templates: EnvFile[],
  sections?: boolean,
): Map<string, string> {
  return new Map([...descriptionsIn(templates, sections)].filter(([name]) => !isSecretName(name)))
}

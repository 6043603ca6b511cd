// What `check` and `explain` go by in a project that has no spec.
import { join } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { defaultFiles } from '../../files/stack'
import { readEnvFile } from '../audit/env-files'
import { followedTemplatesAmong, mainFirst, templatesAmong } from '../audit/templates'
import type { EnvFile } from '../audit/types'
import { isLineOfFacts } from '../generate/update-example'
import { namesIn } from '../project/convention'
import { EnvToolError } from '../project/error'
import { isFile, shortPath } from '../project/files'
import type { Project, ToolOptions } from '../project/project'
import { type Draft, specsOf } from '../read-spec/data/draft'
import { loadingOf } from '../read-spec/load'
import { splitLines } from '../text/lines'
import { isEnvFileName, isTemplateName, withoutTemplateWord } from '../tree/env-names'
import { Texts } from '../tree/texts'
import { printableDescriptionsIn } from './descriptions'
import { surveyWithoutSpec } from './elsewhere'

/**
 * The templates that are named for the loaded files. Failing that, those most like them, or else
 * the main one.
 */
function templatesFor(project: Project, options: ToolOptions): EnvFile[] {
  const { dir, settings } = project
  const texts = new Texts(dir)
  const readAll = (files: string[]) =>
    files
      .filter((file) => isFile(join(dir, file)))
      .map((file) => readEnvFile(texts, { file, git: 'outside' }, settings))
  const all = readAll(namesIn(dir).filter((name) => isEnvFileName(name) && isTemplateName(name)))
  const { profile, convention } = loadingOf({ ...project, check: options }, {})
  const named = options.env?.map((file) => shortPath(dir, file)) ?? []
  const loaded = named.length > 0 ? named : defaultFiles(profile, convention)

  const namedForThem = all.filter(({ base }) => loaded.includes(withoutTemplateWord(base)))
  if (namedForThem.length > 0) return namedForThem
  const candidates = mainFirst(templatesAmong(all))
  const mostAlike = followedTemplatesAmong([...candidates, ...readAll(loaded)])
  return mostAlike.length > 0 ? mostAlike : candidates.slice(0, 1)
}

/**
 * A variable is required unless its line is a comment, or `generate example` has noted a default
 * above it.
 */
function draftsOf(template: EnvFile, sections: boolean | undefined): Draft[] {
  const { text, entries, disabled, warnings } = template
  const unreadable = warnings.find(({ code }) => code === 'unreadable')
  if (unreadable) throw new EnvToolError(`${template.file}: ${unreadable.message}`)
  const lines = splitLines(text)
  const descriptions = printableDescriptionsIn([template], sections)
  const hasDefault = (above = '') => isLineOfFacts(above) && above.includes('; default: ')
  const draftOf = (name: string, isOptional: boolean): Draft => {
    const options = { desc: descriptions.get(name), ...(isOptional && { default: undefined }) }
    return { name, validator: 'str', options }
  }
  return [
    ...entries.map(({ name, line }) => draftOf(name, hasDefault(lines[line - 2]))),
    ...disabled.map(({ name }) => draftOf(name, true)),
  ]
}

/**
 * Specs for the names in a project's template, if it has one. A template's values say nothing of
 * types.
 */
export async function specOfTemplate(
  project: Project,
  options: ToolOptions,
): Promise<{ spec: object; files: string[]; warning: EnvWarning } | undefined> {
  const templates = templatesFor(project, options)
  const drafts = templates.flatMap((template) => draftsOf(template, project.settings.sections))
  if (drafts.length === 0) return undefined
  await surveyWithoutSpec(project.dir)
  // Of several lines for one name the first counts, so those that require it go first.
  const isRequired = ({ options }: Draft) => !('default' in options)
  const spec = specsOf([...drafts.filter(isRequired), ...drafts])
  const files = templates.map(({ file }) => file)
  const message = `No spec was found, so this only checks that the variables of ${files.join(' and ')} are set`
  return { spec, files, warning: { code: 'no-spec', message } }
}

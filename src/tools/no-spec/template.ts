// What `check` and `explain` go by in a project that has no spec.
import { join } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { defaultFiles } from '../../files/stack'
import { readEnvFile } from '../audit/env-files'
import { mainFirst, templatesAmong } from '../audit/templates'
import type { EnvFile } from '../audit/types'
import { MARK } from '../generate/example'
import { descriptionsIn } from '../init/template-comments'
import { namesIn } from '../project/convention'
import { EnvToolError } from '../project/error'
import { isFile } from '../project/files'
import type { Project, ToolOptions } from '../project/project'
import { type Draft, specsOf } from '../read-spec/data/draft'
import { loadingOf } from '../read-spec/load'
import { splitLines } from '../text/lines'
import { isEnvFileName, isTemplateName, withoutTemplateWord } from '../tree/env-names'
import { Texts } from '../tree/texts'

/** The templates of the files that will be loaded, or else the main one. */
function templatesFor(project: Project, options: ToolOptions): EnvFile[] {
  const { dir, settings } = project
  const texts = new Texts(dir)
  const all = namesIn(dir)
    .filter((name) => isEnvFileName(name) && isTemplateName(name) && isFile(join(dir, name)))
    .map((file) => readEnvFile(texts, { file, git: 'outside' }, settings))
  const { profile, convention } = loadingOf({ ...project, check: options }, {})
  const loaded = options.env?.length ? options.env : defaultFiles(profile, convention)
  const ofLoaded = all.filter(({ base }) => loaded.includes(withoutTemplateWord(base)))
  return ofLoaded.length > 0 ? ofLoaded : mainFirst(templatesAmong(all)).slice(0, 1)
}

/** A variable is required unless its line is a comment, or `generate example` has noted a default above it. */
function draftsOf(template: EnvFile, sections: boolean | undefined): Draft[] {
  const { text, entries, disabled, warnings } = template
  const unreadable = warnings.find(({ code }) => code === 'unreadable')
  if (unreadable) throw new EnvToolError(`${template.file}: ${unreadable.message}`)
  const lines = splitLines(text)
  const descriptions = descriptionsIn([template], sections)
  const hasDefault = (above = '') => above.startsWith(MARK) && above.includes('; default: ')
  const draftOf = (name: string, isOptional: boolean): Draft => {
    const options = { desc: descriptions.get(name), ...(isOptional && { default: undefined }) }
    return { name, validator: 'str', options }
  }
  return [
    ...entries.map(({ name, line }) => draftOf(name, hasDefault(lines[line - 2]))),
    ...disabled.map(({ name }) => draftOf(name, true)),
  ]
}

/** Specs for the names in a project's template, if it has one. A template's values say nothing of types. */
export function specOfTemplate(
  project: Project,
  options: ToolOptions,
): { spec: object; files: string[]; warning: EnvWarning } | undefined {
  const templates = templatesFor(project, options)
  const drafts = templates.flatMap((template) => draftsOf(template, project.settings.sections))
  if (drafts.length === 0) return undefined
  // Of several lines for one name the first counts, so those that require it go first.
  const isRequired = ({ options }: Draft) => !('default' in options)
  const spec = specsOf([...drafts.filter(isRequired), ...drafts])
  const files = templates.map(({ file }) => file)
  const message = `No spec was found, so this only checks that the variables of ${files.join(' and ')} are set`
  return { spec, files, warning: { code: 'no-spec', message } }
}

// Which of a package's templates its local env files follow.
import { posix } from 'node:path'
import { byName, namesOf } from '../collections'
import { withoutTemplateWord } from '../tree/env-names'
import type { Entry, EnvFile } from './types'

/** The templates for a program, and not for its tests. */
export const templatesAmong = (files: EnvFile[]): EnvFile[] =>
  files.filter(({ isTemplate, isForTests }) => isTemplate && !isForTests)

/** The files that are one person's or one machine's. */
export const localFilesAmong = (files: EnvFile[]): EnvFile[] =>
  files.filter(({ isTemplate, isForTests, git }) => !isTemplate && !isForTests && git !== 'tracked')

/** What they set, by name. */
export const localEntriesIn = (files: EnvFile[]): Map<string, Entry[]> =>
  byName(localFilesAmong(files).flatMap(({ entries }) => entries))

/** The share of all names in two files that both have. */
function likeness(template: EnvFile, local: EnvFile): number {
  const [listed, set] = [namesOf(template.entries), namesOf(local.entries)]
  const shared = [...set].filter((name) => listed.has(name)).length
  return shared / Math.max(1, listed.size + set.size - shared)
}

/** The template that a file was most likely copied from: the most alike of those beside it, and then by its name. */
function templateOf(local: EnvFile, templates: EnvFile[]): EnvFile | undefined {
  const beside = templates.filter(({ file }) => posix.dirname(file) === posix.dirname(local.file))
  const isNamedForIt = ({ base }: EnvFile) => Number(withoutTemplateWord(base) === local.base)
  return [...(beside.length > 0 ? beside : templates)]
    .sort(
      (one, other) =>
        likeness(other, local) - likeness(one, local) || isNamedForIt(other) - isNamedForIt(one),
    )
    .at(0)
}

/** The templates that some local file follows. The others are alternatives to them. */
export function followedTemplatesAmong(files: EnvFile[]): EnvFile[] {
  const templates = templatesAmong(files)
  return [...new Set(localFilesAmong(files).flatMap((local) => templateOf(local, templates) ?? []))]
}

/** Templates with the main one first: the nearest to the top, and `.env.example` before its variants. */
export function mainFirst(templates: EnvFile[]): EnvFile[] {
  const depthOf = ({ file }: EnvFile) => file.split('/').length
  const isVariant = ({ base }: EnvFile) => Number(!/^\.?env$/.test(withoutTemplateWord(base)))
  return [...templates].sort(
    (one, other) => depthOf(one) - depthOf(other) || isVariant(one) - isVariant(other),
  )
}

// Makes a group of each `[SECTION]` of the env files.
import type { EnvWarning } from '../../core/spec/options'
import { constantCase } from '../../core/text/constant-case'
import type { EnvFile } from '../audit/types'
import { byName, groupBy, namesOf } from '../collections'
import { assignmentsIn } from '../project/assignments'
import type { Draft, Drafted, GroupDraft } from '../read-spec/data/draft'

/** A variable below a header. */
interface Member {
  name: string
  /** The header's name with its `_`, such as `DB_`. */
  header: string
  file: string
}

function membersIn({ text, file }: EnvFile, readsSections: boolean): Member[] {
  const asWritten = assignmentsIn(text, false)
  return [...assignmentsIn(text, true).values()].flatMap(({ name: whole, line }) => {
    const written = asWritten.get(line)?.name ?? whole
    const header = whole.slice(0, -written.length)
    return header ? { name: readsSections ? whole : written, header, file } : []
  })
}

/** `poolSize` for `POOL_SIZE`. A word that would not read back, such as `PORT_2`, stays as it is. */
function keyFor(word: string): string {
  const camelCase = word
    .toLowerCase()
    .replace(/[-._]+([a-z])/g, (_, letter) => letter.toUpperCase())
  return constantCase(camelCase) === constantCase(word) ? camelCase : word
}

/** The members of one section as a group, which reads the names that they have today. */
function asGroup(groupKey: string, header: string, drafts: Draft[]): Draft[] {
  const usual = `${constantCase(groupKey)}_`
  const leadsAll = (start: string) => drafts.every(({ name }) => name.startsWith(start))
  const prefix = [usual, header].find(leadsAll) ?? ''
  const group: GroupDraft = { key: groupKey, options: prefix === usual ? {} : { prefix } }
  return drafts.map((draft) => {
    const key = keyFor(draft.name.slice(prefix.length))
    const isNamedByKey = prefix + constantCase(key) === draft.name
    const options = isNamedByKey ? draft.options : { ...draft.options, from: draft.name }
    return { ...draft, key, groups: [group], options }
  })
}

function warnOfUnread([first]: Member[]): EnvWarning[] {
  if (!first) return []
  const { name, header, file } = first
  const problem = 'The [SECTION] headers are no part of the names.'
  const advice = `To read ${name} as ${header}${name}, set "sections": true under "envkeel" in package.json`
  return [{ code: 'sections', message: `${problem} ${advice}`, file }]
}

/** The drafts, with those of each section in a group. A variable that stands in two is in none. */
export function withSections(
  { drafts, warnings, files }: Drafted & { files: EnvFile[] },
  readsSections = false,
): Drafted {
  const members = files.flatMap((file) => membersIn(file, readsSections))
  const membersByName = byName(members)
  function headerOf({ name }: Draft): string | undefined {
    const [only, other] = new Set(membersByName.get(name)?.map(({ header }) => header))
    return other ? undefined : only
  }

  const takenKeys = namesOf(drafts)
  const grouped = new Map<string, Draft>()
  for (const [header, own] of groupBy(drafts, headerOf)) {
    if (!header) continue
    const groupKey = keyFor(header.slice(0, -'_'.length))
    const group = asGroup(groupKey, header, own)
    // Of two members with one key, or a group and a variable, one would be lost.
    const haveOwnKeys = new Set(group.map(({ key }) => key)).size === group.length
    if (!haveOwnKeys || takenKeys.has(groupKey)) continue
    takenKeys.add(groupKey)
    for (const draft of group) grouped.set(draft.name, draft)
  }
  return {
    drafts: drafts.map((draft) => grouped.get(draft.name) ?? draft),
    warnings: readsSections ? warnings : [...warnOfUnread(members), ...warnings],
  }
}

// A spec that `init` writes or adds to may be of a kind that has no room for all of a draft.
import type { EnvWarning } from '../../core/spec/options'
import { type Draft, type Drafted, declaredSecrecyOf } from '../read-spec/data/draft'
import { formOf, isModule } from '../read-spec/data/read'
import { spell } from './write-data'

/** What can be written to a kind of spec. */
interface Room {
  holds(draft: Draft): boolean
  /** What stands for each validator that it lacks. */
  standIns?: Record<string, string>
}

const IN_ENVKEEL: Room = { holds: () => true, standIns: { path: 'str' } }
const IN_ENVALID: Room = {
  holds: ({ options }) =>
    Object.keys(options).every((key) => ['default', 'choices', 'desc'].includes(key)),
  standIns: { int: 'num', bigint: 'str', date: 'str', ip: 'str', uuid: 'str' },
}

/** These have no bearing on which values pass. */
const LABELS = ['desc', 'example', 'secret']

export const importsEnvalid = (text: string): boolean => /["']envalid["']/.test(text)

function roomIn(file: string, text: string): Room {
  if (isModule(file)) return importsEnvalid(text) ? IN_ENVALID : IN_ENVKEEL
  return { holds: (draft) => spell(draft, file) !== undefined }
}

/**
 * A member of a group by its whole name, with the group's secrecy. That of an optional group is
 * optional.
 */
function ungrouped(draft: Draft): Draft {
  const { name, validator, groups = [] } = draft
  const { from: _, ...options } = draft.options
  const secret = declaredSecrecyOf(draft)
  const optionality = groups.some(({ isOptional }) => isOptional) ? { default: undefined } : {}
  return {
    name,
    validator,
    options: { ...optionality, ...options, ...(secret !== undefined && { secret }) },
  }
}

/** Keeps each option for which there is still room. The draft is absent if even its name has none. */
function fit(draft: Draft, room: Room): { draft?: Draft; lost: string[] } {
  const validator = room.standIns?.[draft.validator] ?? draft.validator
  if (room.holds(draft) && validator === draft.validator) return { draft, lost: [] }
  const becomesText = validator === 'str' && draft.validator !== 'str'
  const lost = becomesText ? [draft.validator] : []
  // A variable that loses its default stays optional.
  let fitted = {
    ...draft,
    validator,
    options: 'default' in draft.options ? { default: undefined } : {},
  }
  if (!room.holds(fitted)) return { lost }

  // Secrecy comes first, so that no other option crowds it out.
  for (const [key, value] of Object.entries({ secret: undefined, ...draft.options })) {
    if (value === undefined) continue
    const wider = { ...fitted, options: { ...fitted.options, [key]: value } }
    const suitsType = !becomesText || typeof value === 'string' || typeof value === 'boolean'
    if (suitsType && room.holds(wider)) fitted = wider
    else if (!LABELS.includes(key)) lost.push(key)
  }
  return { draft: fitted, lost }
}

/**
 * The drafts as they can stand in the spec `file`, which has this `text`, with a warning for each
 * that loses a rule.
 */
export function fitDrafts(drafted: Drafted, file: string, text = ''): Drafted {
  const room = roomIn(file, text)
  const drafts: Draft[] = []
  const warnings: EnvWarning[] = [...drafted.warnings]
  for (const given of drafted.drafts) {
    const { name } = given
    const hasGroups = formOf(file) !== 'lines'
    const { draft, lost } = fit(hasGroups ? given : ungrouped(given), room)
    if (!hasGroups && given.groups?.some(({ isOptional }) => isOptional))
      lost.push('its optional group')
    const warn = (message: string) => warnings.push({ code: 'not-converted', message, file, name })
    if (draft) drafts.push(draft)
    else warn(`${name} cannot stand in this kind of spec, and is left out`)
    if (draft && lost.length > 0)
      warn(`${name} is added to this kind of spec without: ${lost.join(', ')}`)
  }
  return { drafts, warnings }
}

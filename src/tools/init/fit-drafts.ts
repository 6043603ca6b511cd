// A spec that `--update` adds to may be of a kind that has no room for all of a draft.
import type { EnvWarning } from '../../core/spec/options'
import type { Draft, Drafted } from '../read-spec/data/draft'
import { isModule } from '../read-spec/data/read'

/** What is written to a kind of spec. */
interface Room {
  options: string[]
  /** What stands for each validator that it lacks. */
  standIns?: Record<string, string>
}

const IN_ENVALID: Room = {
  options: ['default', 'choices', 'desc'],
  standIns: { int: 'num', bigint: 'str', date: 'str', ip: 'str', uuid: 'str' },
}
const IN_JSON: Room = { options: ['default', 'desc', 'secret'] }
const IN_LINES: Room = { options: ['secret'], standIns: { bigint: 'str' } }

/** These have no bearing on which values pass. */
const LABELS = ['desc', 'secret']

export const importsEnvalid = (text: string): boolean => /["']envalid["']/.test(text)

function roomIn(file: string, text: string): Room | undefined {
  if (isModule(file)) return importsEnvalid(text) ? IN_ENVALID : undefined
  return file.endsWith('.json') ? IN_JSON : IN_LINES
}

function fit(draft: Draft, room: Room): { draft: Draft; lost: string[] } {
  const validator = room.standIns?.[draft.validator] ?? draft.validator
  const becomesText = validator === 'str' && draft.validator !== 'str'
  const isKept = (key: string) =>
    room.options.includes(key) && (!becomesText || LABELS.includes(key))
  const given = Object.entries(draft.options)
  const options = Object.fromEntries(given.filter(([key]) => isKept(key)))
  // A variable that loses its default stays optional.
  if ('default' in draft.options && !isKept('default')) options.default = undefined
  const lost = given
    .filter(([key, value]) => value !== undefined && !isKept(key) && !LABELS.includes(key))
    .map(([key]) => key)
  return {
    draft: { ...draft, validator, options },
    lost: becomesText ? [draft.validator, ...lost] : lost,
  }
}

/** The drafts as they can be added to the spec in `file`, with a warning for each that loses a rule. */
export function fitDrafts(drafts: Draft[], file: string, text: string): Drafted {
  const room = roomIn(file, text)
  if (!room) return { drafts, warnings: [] }
  const fitted = drafts.map((draft) => fit(draft, room))
  const warnings = fitted
    .filter(({ lost }) => lost.length > 0)
    .map(({ draft: { name }, lost }): EnvWarning => {
      const message = `${name} is added to this kind of spec without: ${lost.join(', ')}`
      return { code: 'not-converted', message, file, name }
    })
  return { drafts: fitted.map(({ draft }) => draft), warnings }
}
